let rec depth : 'a. 'a -> int -> int = fun x n ->
  if n = 0 then 0 else 1 + depth (x, x) (n - 1)
