let rec int_of_pos = function XH -> 1 | XO p -> 2 * int_of_pos p | XI p -> 2 * int_of_pos p + 1
let int_of_n = function N0 -> 0 | Npos p -> int_of_pos p
let show row = Stdlib.List.iter (fun n -> Printf.printf "%d " (int_of_n n)) row; print_newline ()
let () = Stdlib.List.iter show (subgroups ())
