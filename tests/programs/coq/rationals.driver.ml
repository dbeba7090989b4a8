let rec int_of_pos = function XH -> 1 | XO p -> 2 * int_of_pos p | XI p -> 2 * int_of_pos p + 1
let int_of_z = function Z0 -> 0 | Zpos p -> int_of_pos p | Zneg p -> - (int_of_pos p)
let show q = Printf.printf "%d/%d\n" (int_of_z q.qnum) (int_of_pos q.qden)
let () = Stdlib.List.iter show (results ())
