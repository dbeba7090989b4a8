(* Stdlib: integers, booleans and characters, and their text. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let bool = string_of_bool
let char = Printf.sprintf "%C"
let option show = function Some item -> "Some " ^ show item | None -> "None"

let () =
  List.iter
    (fun text ->
      say ("int_of_string " ^ text) int (fun () -> int_of_string text);
      say "  opt" (option int) (fun () -> int_of_string_opt text))
    [ "0"; "-0"; "+7"; "007"; ""; "-"; "+"; " 1"; "1 "; "1_000"; "_1"; "1_"; "1__2"; "12a"; "0x"; "0xff";
      "0XFF"; "-0x10"; "0x_1"; "0o17"; "0o8"; "0b101"; "0b2"; "0u12"; "1e3"; "1.0"; "--1";
      "999999999999999999"; "4611686018427387903"; "4611686018427387904"; "-4611686018427387904";
      "-4611686018427387905"; "0x3fffffffffffffff"; "0x7fffffffffffffff"; "0x8000000000000000";
      "-0x7fffffffffffffff"; "0u9223372036854775807"; "0u9223372036854775808"; "18446744073709551616";
      "18446744073709551621"; "99999999999999999999999"; "00000000000000000000000012"; "1\000" ];
  List.iter
    (fun n -> Printf.printf "%d %d %d %d %d %d\n" n (succ n) (pred n) (abs n) (lnot n) (~+n))
    [ 0; -5; max_int; min_int ];
  List.iter (fun text -> say "bool_of_string" bool (fun () -> bool_of_string text)) [ "true"; "false"; "True" ];
  say "bool_of_string_opt" (option bool) (fun () -> bool_of_string_opt "no");
  List.iter (fun n -> say "char_of_int" char (fun () -> char_of_int n)) [ -1; 0; 65; 255; 256 ];
  List.iter (fun n -> say "Char.chr" char (fun () -> Char.chr n)) [ -1; 97; 256 ];
  say "min, max" int (fun () -> min 3 (max 1 2) + int_of_char 'a');
  say "failwith" int (fun () -> failwith "no");
  say "invalid_arg" int (fun () -> invalid_arg "bad");
  say "Exit" int (fun () -> raise_notrace Exit);
  say "division" int (fun () -> 1 / 0);
  say "operators" int (fun () -> (succ @@ fst (1, 2)) + (snd (3, 4) |> pred) + List.length ([ 1 ] @ [ 2 ]));
  for code = 0 to 255 do
    let c = Char.chr code in
    Printf.printf "%s %d %d %d %d\n" (Char.escaped c) (Char.code (Char.lowercase_ascii c))
      (Char.code (Char.uppercase_ascii c)) (Char.code (Char.lowercase c)) (Char.code (Char.uppercase c))
  done;
  say "Char.compare" int (fun () -> Char.compare 'a' 'z');
  say "Char.equal" bool (fun () -> Char.equal 'a' (Char.unsafe_chr 97));
  Int.(
    List.iter (fun f -> Printf.printf "%s " (to_string (f (-17) 5)))
      [ add; sub; mul; div; rem; logand; logor; logxor; shift_left; shift_right; shift_right_logical; compare; min; max ];
    List.iter (fun f -> Printf.printf "%d " (f minus_one)) [ neg; succ; pred; abs; lognot ];
    Printf.printf "%d %d %b %g %d %d %d\n" zero one (equal 1 1) (to_float 2) (of_float 2.9) max_int min_int);
  Bool.(
    Printf.printf "%d %d %g %s %b\n" (compare false true) (to_int true) (to_float false)
      (to_string (not true || (true && false))) (equal true true));
  Printf.printf "%b %d %s\n" (Unit.equal () ()) (Unit.compare () ()) (Unit.to_string ())
