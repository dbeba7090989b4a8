let show row = Stdlib.List.iter (fun (key, n) -> Printf.printf "%d:%d " key n) row; print_newline ()
let () = Stdlib.List.iter show (results (Stdlib.List.init 300 (fun i -> 1 + (i * i * 7 + i / 5) mod 23)))
