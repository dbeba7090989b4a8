(* Printf's functions, printers as arguments, partial application, and formats as values. *)

open Printf

let rec print_list print channel = function
  | [] -> ()
  | [ last ] -> print channel last
  | head :: tail -> fprintf channel "%a, %a" print head (print_list print) tail

let print_point channel (x, y) = fprintf channel "(%d %s)" x y
let log enabled format = if enabled then fprintf stdout format else ifprintf stdout format
let fail format = ksprintf failwith format
let with_newline format = printf (format ^^ "\n%!")
let row : (string -> int -> unit, out_channel, unit) format = "%-6s|%3d\n"
let percent : (float -> 'r, 'b, 'c, 'r) format4 = "%.1f%%"
let choose short : _ format = if short then "%d\n" else match 1 with 0 -> "zero %d\n" | _ -> "long %d\n"

type message = { template : (int -> string, unit, string) format }

let () =
  printf "[%a] %t\n" (print_list print_point) [ (1, "a"); (2, "b") ] (fun channel -> output_string channel "thunk");
  print_endline (sprintf "%a %t%!" (fun () n -> string_of_int n) 1 (fun () -> "thunk"));
  let waiting = printf "nothing until %s and %d\n" "this" in
  print_endline "before";
  waiting 1;
  waiting 2;
  List.iter (printf "item %d; ") [ 1; 2; 3 ];
  printf "no arguments\n";
  print_endline (sprintf "" ^ sprintf "plain");
  log true "shown %d %s\n" 1 "a";
  log false "hidden %d %a\n" 1 (fun _ _ -> print_string "never called") ();
  (try fail "code %d: %s" 7 "bad" with Failure text -> print_endline text);
  with_newline "%s %c" "joined" 'x';
  printf row "a" 1;
  printf ("> %c " ^^ row) 'b' "c" 3;
  printf percent 12.34;
  print_endline (sprintf percent 5.);
  printf (choose true) 1;
  printf (choose false) 2;
  List.iter (fun { template } -> print_endline (sprintf template 255)) [ { template = "%x" }; { template = "<%o>" } ];
  let stored = format_of_string "%d+%d" in
  print_endline (sprintf stored 1 2);
  print_endline (string_of_format stored ^ " " ^ string_of_format (percent ^^ "%s"));
  let buffer = Buffer.create 1 in
  bprintf buffer "%d %a%!" 1 Buffer.add_string "two";
  ibprintf buffer "%d" 3;
  kbprintf (fun b -> print_endline (Buffer.contents b)) buffer " %t" (fun b -> Buffer.add_char b '4');
  print_int (ikbprintf Buffer.length buffer "%s" "unused");
  print_int (kfprintf (fun channel -> output_char channel '!'; 5) stdout " %s" "continued");
  print_int (ikfprintf (fun _ -> 6) stdout "%d" 0);
  eprintf "not on standard output %d\n%!" 1;
  (try printf "%[a]" "a" with Invalid_argument text -> print_endline text);
  (try printf "%_d" with Invalid_argument text -> print_endline text)

(* A format means the same whatever the program has shadowed. *)
let () =
  let string_of_int _ = "wrong" and ( ^ ) _ _ = "wrong" and k = 1 and x1 = 2 in
  let module String = struct end in
  printf "%3d %d %S %s\n" k x1 "s" (string_of_int 0 ^ "")
