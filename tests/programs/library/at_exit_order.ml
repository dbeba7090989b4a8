(* Exit actions run once each, the latest first, even when one of them exits. *)

let () =
  at_exit (fun () -> print_endline "first registered");
  at_exit (fun () -> print_endline "second registered"; exit 5);
  at_exit (fun () -> print_endline "third registered");
  print_endline "exiting";
  exit 4
