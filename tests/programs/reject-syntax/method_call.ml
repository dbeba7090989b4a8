let area shape =
  shape#width * 2
