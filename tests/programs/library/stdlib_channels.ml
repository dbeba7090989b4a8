(* Stdlib: the standard channels. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let float = Printf.sprintf "%.17g"
let str = Printf.sprintf "%S"
let char = Printf.sprintf "%C"
let unit () = "()"
let option show = function Some item -> "Some " ^ show item | None -> "None"

let () =
  say "read_line" str read_line;
  say "long line" int (fun () -> String.length (input_line stdin));
  say "empty line" str read_line;
  say "read_int" int read_int;
  say "read_int" int read_int;
  say "read_int_opt" (option int) read_int_opt;
  say "read_float" float read_float;
  say "read_float_opt" (option float) read_float_opt;
  say "input_char" char (fun () -> input_char stdin);
  say "input_byte" int (fun () -> input_byte stdin);
  say "really_input_string" str (fun () -> really_input_string stdin 3);
  let store = Bytes.make 6 '.' in
  say "input" int (fun () -> input stdin store 1 2);
  say "input" int (fun () -> input stdin store 5 2);
  say "really_input" unit (fun () -> really_input stdin store 4 2);
  say "really_input" unit (fun () -> really_input stdin store (-1) 2);
  print_bytes store;
  let buffer = Buffer.create 1 in
  Buffer.add_channel buffer stdin 2;
  Buffer.output_buffer stdout buffer;
  say "last line" str read_line;
  say "at the end" str read_line;
  say "at the end" char (fun () -> input_char stdin);
  say "at the end" int (fun () -> input stdin store 0 6);
  say "at the end" str (fun () -> really_input_string stdin 1);
  close_in stdin;
  set_binary_mode_out stdout true;
  output_char stdout 'a';
  output_byte stdout (256 + 98);
  output_string stdout "c";
  output_bytes stdout store;
  output_substring stdout "hello" 1 3;
  output stdout store 1 2;
  say "output" unit (fun () -> output stdout store 6 1);
  say "output_substring" unit (fun () -> output_substring stdout "" 0 1);
  prerr_string "only"; prerr_char ' '; prerr_int 1; prerr_float 1.; prerr_bytes store; prerr_endline ""; prerr_newline ();
  print_char 'x'; print_int (-1); print_float 2.; print_string "y"; print_newline ();
  flush stdout;
  flush_all ()
