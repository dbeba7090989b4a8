let f : int -> int =
  fun a b -> a
