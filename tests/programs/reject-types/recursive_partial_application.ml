let twice f x = f (f x)
let rec loop =
  twice loop
