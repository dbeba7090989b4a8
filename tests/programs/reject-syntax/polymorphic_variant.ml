let colour =
  `Red
