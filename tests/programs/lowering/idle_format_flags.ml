(* Flags that mean nothing to their conversion are treated as OCaml treats them. *)
let () = Printf.printf "[%#u] [%+#u] [% #d]\n" 1234567 1234567 1234567
let () = Printf.printf "[%.5s] [%0.5s] [%-0.5s] [%05s] [%0.5B]\n" "ab" "ab" "ab" "ab" true
