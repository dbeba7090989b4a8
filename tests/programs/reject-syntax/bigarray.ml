let first matrix =
  matrix.{0, 0}
