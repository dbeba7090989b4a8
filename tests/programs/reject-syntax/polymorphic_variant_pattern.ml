let code = function
  | `Red -> 1
