let length l =
  match l with
  | [] -> 0
  | _ :: rest -> 1 + length rest
