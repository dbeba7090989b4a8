let () = Stdlib.List.iter (Printf.printf "%d\n") (results 5000)
