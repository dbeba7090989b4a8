let () = Printf.printf "coq_pi %s\n" (Stdlib.String.of_seq (Stdlib.List.to_seq (result ())))
