let run f =
  match f () with
  | x -> x
  | effect Ask, k -> 0
