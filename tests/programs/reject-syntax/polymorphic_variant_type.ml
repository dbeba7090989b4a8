type colour =
  [ `Red | `Green ]
