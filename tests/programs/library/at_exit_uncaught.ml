(* Exit actions also run before an uncaught exception is reported. *)

let () = at_exit (fun () -> print_endline "cleaning up")
let () = failwith "uncaught"
