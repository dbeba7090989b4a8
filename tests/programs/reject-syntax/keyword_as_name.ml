let f x =
  let val = x in val
