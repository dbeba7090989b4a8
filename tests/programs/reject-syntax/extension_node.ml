let text =
  [%show: int] 1
