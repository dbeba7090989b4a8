let f = function
  | (x, "") | (0, x) -> 0
  | _ -> 1
