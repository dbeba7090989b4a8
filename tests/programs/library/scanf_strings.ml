(* Scanf on strings: each conversion, and how it fails. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let bool = string_of_bool
let float = Printf.sprintf "%.17g"
let str = Printf.sprintf "%S"
let char = Printf.sprintf "%C"
let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"

open Scanf

let each inputs show format = List.iter (fun input -> say (string_of_format format ^ " on " ^ str input) show (fun () -> sscanf input format Fun.id)) inputs
let two inputs format show = List.iter (fun input -> say (string_of_format format ^ " on " ^ str input) Fun.id (fun () -> sscanf input format show)) inputs

let () =
  each [ "12"; "-12x"; "+1_0"; " 1"; ""; "-"; "-x"; "x"; "99999999999999999999" ] int "%d";
  each [ " \t\r\n12"; "  " ] int " %d";
  each [ "12345"; "-123" ] int "%3d";
  each [ "0x1F"; "-0b11"; "0o17"; "017"; "0"; "9"; "0xg" ] int "%i";
  each [ "fF"; "g" ] int "%x";
  each [ "178"; "8" ] int "%o";
  each [ "12"; "-1" ] int "%u";
  each [ "-2147483648"; "2147483648" ] Int32.to_string "%ld";
  each [ "ffffffffffffffff" ] Int64.to_string "%Lx";
  each [ "1"; "-1.5e2x"; ".5"; "5."; "1_0.2_5"; "1e"; "1ex"; "x"; ""; "-" ] float "%f";
  each [ "1.2345" ] float "%.2f";
  each [ "1.2345" ] float "%4g";
  each [ "1.5"; "1e3"; "1"; "0x1.8p1" ] float "%F";
  each [ "0x1.8p1"; "-infinity" ] float "%h";
  each [ "word rest"; "tab\tx"; ""; " lead" ] str "%s";
  each [ "abcdef" ] str "%3s";
  each [ "a b\nc"; "no end" ] str "%s@\n";
  each [ "abc1"; "1"; "" ] str "%[a-z]";
  each [ "a b\nc" ] str "%[^\n]";
  each [ "]-%@x" ] str "%[]%%%@-]";
  each [ {|"a\n\"\065\x41 \
             b" rest|}; {|"open|}; "bare"; {|"\q"|}; {|"\300"|} ] str "%S";
  each [ "xy"; "" ] char "%c";
  each [ "'a'"; {|'\n'|}; "'ab'"; "a" ] char "%C";
  each [ "true"; "falsehood"; "trux"; "yes" ] bool "%B";
  each [ "1 2" ] int "%_d %d";
  each [ "5%"; "5" ] int "%d%%";
  each [ "5"; "5 " ] int "%d%!";
  each [ "5\n"; "5\r\n"; "5 "; "5" ] int "%d\n";
  each [ "a\nb c" ] int "%_s %_s%n";
  each [ "a\nb c" ] int "%_s %_s%l";
  each [ "a\nb c" ] int "%_s %_s%N";
  two [ "(1, 2)"; "(1,2)"; "(1;2)"; "(1" ] "(%d, %d)" (Printf.sprintf "%d and %d");
  two [ "key=a value"; "key" ] "%s@=%[^;]" (Printf.sprintf "%S and %S");
  two [ "ab:c"; "a1:c" ] "%[a-z]@:%s" (Printf.sprintf "%S and %S");
  two [ "xy" ] "%0c%s" (Printf.sprintf "%C and %S");
  two [ "1 a" ] ("%d" ^^ " %s") (Printf.sprintf "%d and %S");
  say "no conversion" int (fun () -> sscanf "go" "go" 1);
  say "the receiver's own failure" int (fun () -> sscanf "a" "%s" failwith);
  say "ksscanf" str (fun () -> ksscanf "x" (fun _ failure -> Printexc.to_string failure) "%d" int);
  say "unescaped" str (fun () -> unescaped {|a\tb\\|});
  let both = format_of_string "%d-%s" in
  say "a stored format" str (fun () -> sscanf "1-a" both (fun n s -> s ^ int n));
  let input = Scanning.from_string "1 2 3" in
  say "beginning" bool (fun () -> Scanning.beginning_of_input input);
  while not (Scanning.end_of_input input) do bscanf input " %d" print_int done;
  say "kscanf" str (fun () -> kscanf input (fun _ failure -> Printexc.to_string failure) "%d" int);
  let left = ref 3 in
  let input = Scanning.from_function (fun () -> if !left = 0 then raise End_of_file; decr left; '7') in
  say "from_function" (list int) (fun () -> bscanf input "%2d%d" (fun a b -> [ a; b ]))
