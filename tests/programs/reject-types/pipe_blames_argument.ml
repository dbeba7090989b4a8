let total =
  ["a"]
  |> List.fold_left ( + ) 0
