(* Exit actions also run when the program reaches its end. *)

let () = at_exit (fun () -> print_string "unflushed, and still printed\n")
let () = print_endline "end"
