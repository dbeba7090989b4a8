(* Printexc: the text of exceptions that the library and the language raise. *)

let show failure = print_endline (Printexc.to_string failure)

let () =
  List.iter show
    [ Not_found; Exit; End_of_file; Division_by_zero; Stack_overflow; Out_of_memory; Failure "a \"b\"\n";
      Invalid_argument ""; Sys_error "e"; Match_failure ("f.ml", 1, 2); Assert_failure ("f.ml", 3, 4);
      Queue.Empty; Stack.Empty; Lazy.Undefined; Sys.Break; Scanf.Scan_failure "s"; Fun.Finally_raised Exit ];
  (try List.hd [] with Stdlib.Failure text -> show (Stdlib.Invalid_argument text));
  Printexc.register_printer (function Failure text -> Some ("first: " ^ text) | _ -> None);
  Printexc.register_printer (function Failure "mine" -> Some "second" | Exit -> raise Not_found | _ -> None);
  List.iter show [ Failure "mine"; Failure "other"; Exit ];
  print_endline (Printexc.to_string_default (Failure "mine"));
  print_endline (Option.value (Printexc.use_printers Not_found) ~default:"no printer");
  print_int (try Printexc.print List.hd [] with Failure _ -> 0);
  Printexc.record_backtrace false;
  Printexc.print_backtrace stdout;
  Printf.printf " %b %S\n" (Printexc.backtrace_status ()) (Printexc.get_backtrace ())
