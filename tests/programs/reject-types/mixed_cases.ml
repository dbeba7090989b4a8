let describe = function
  | 0 -> "zero"
  | n -> n
