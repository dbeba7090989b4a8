let rec int_of_nat = function O -> 0 | S n -> 1 + int_of_nat n
let rec iter f = function Nil -> () | Cons (x, rest) -> f x; iter f rest
let () = iter (fun row -> iter (fun n -> Printf.printf "%d " (int_of_nat n)) row; print_newline ()) (results Tt)
