let equal = function
  | (x, x) -> true
