let f x =
  (x + )
