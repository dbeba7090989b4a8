let empty = List.rev (print_newline (); [])
let () = print_int (List.length (1 :: empty) + List.length ("a" :: empty))
