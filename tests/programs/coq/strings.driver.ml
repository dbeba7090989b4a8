let explode text = Stdlib.List.of_seq (Stdlib.String.to_seq text)
let put characters = Stdlib.List.iter print_char characters; print_newline ()
let () = Stdlib.List.iter put (results (explode "the quick brown fox"))
