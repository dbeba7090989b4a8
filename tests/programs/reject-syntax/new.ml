let make () =
  new point
