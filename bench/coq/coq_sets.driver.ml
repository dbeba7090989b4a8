let () = Printf.printf "coq_sets %s\n" (Stdlib.String.of_seq (Stdlib.List.to_seq (result ())))
