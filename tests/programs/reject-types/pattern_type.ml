let f = function
  | [] -> 0
  | Some x -> x
