let numbers : int list =
  [1, 2, 3]
