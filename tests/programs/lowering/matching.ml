let show = List.iter (fun s -> print_string s; print_char ' ')
let line items = show items; print_newline ()

let number = function
  | -4611686018427387904 -> "min" | 4611686018427387903 -> "max" | -1 -> "minus" | 0 -> "zero"
  | 1 | 2 | 3 -> "few" | 5 -> "five" | 6 | 7 -> "some" | 100 -> "hundred" | n when n < 0 -> "negative" | _ -> "many"
let () = line (List.map number [ min_int; min_int + 1; -2; -1; 0; 1; 2; 3; 4; 5; 6; 7; 8; 99; 100; 101; max_int - 1; max_int ])

let character = function
  | 'e' -> "e" | 'a' .. 'z' | 'A' .. 'Z' -> "letter" | '0' .. '9' -> "digit" | '\000' .. '\031' -> "control"
  | '\128' .. '\255' -> "high" | ' ' .. '\127' -> "other"
let () = line (List.map character [ '\000'; '\031'; ' '; '/'; '0'; '9'; ':'; 'A'; 'Z'; '['; 'a'; 'd'; 'e'; 'f'; 'z'; '{'; '\127'; '\128'; '\255' ])

let word = function "" -> "0" | "a" -> "1" | "ab" -> "2" | "b" | "ba" -> "3" | "\255" -> "4" | "a\000" -> "5" | "let" -> "6" | _ -> "-"
let () = line (List.map word [ ""; "a"; "ab"; "abc"; "b"; "ba"; "\255"; "a\000"; "let"; "le"; "z" ])

let real = function 0. -> "zero" | 1.5 -> "a" | -1.5 -> "b" | -2. -> "c" | 1e10 -> "d" | _ -> "-"
let () = line (List.map real [ 0.; -0.; 1.5; -1.5; -2.; 1e10; nan; infinity; 3. ])

let wide = function 0L -> "0" | -1L -> "m" | 9223372036854775807L -> "max" | 5L -> "5" | 6L -> "6" | _ -> "-"
let narrow = function 0l -> "0" | -1l -> "m" | 1l -> "1" | _ -> "-"
let () = line (List.map wide [ 0L; -1L; Int64.max_int; 5L; 6L; 7L ] @ List.map narrow [ 0l; -1l; 1l; 2l ])

let array = function [||] -> "empty" | [| x |] -> x | [| "a"; y |] | [| y; _ |] -> y | [| _; _; _; z |] -> z | _ -> "-"
let () = line (List.map array [ [||]; [| "x" |]; [| "a"; "b" |]; [| "c"; "d" |]; [| ""; ""; "" |]; [| ""; ""; ""; "z" |] ])

(* A failed guard does not try the or-pattern's other side. *)
let guarded pair = match pair with (x, _ | _, x) when (print_int x; x > 0) -> "yes" | _ -> "no"
let () = print_string (guarded (0, 1)); print_endline (guarded (1, 0))

let large_guard l =
  match l with
  | x :: _ when (let y = x * 2 in match y with 2 -> true | _ -> false) -> "one"
  | ([ x ] | [ _; x ]) when List.exists (fun y -> y = x) [ 5; 6 ] -> "listed"
  | _ :: _ -> "other"
  | [] -> "empty"
let () = line (List.map large_guard [ [ 1 ]; [ 5 ]; [ 0; 6 ]; [ 7 ]; [] ])

let whole a b = match a, b with 0, 0 -> (9, 9) | (1, _ as pair) | (_, 1 as pair) -> pair | pair -> (snd pair, fst pair)
let () = List.iter (fun (a, b) -> let x, y = whole a b in Printf.printf "%d%d " x y) [ (0, 0); (1, 2); (2, 1); (3, 4) ]; print_newline ()

let forced flag l = match flag, l with false, _ -> "skipped" | true, lazy 1 -> "one" | true, lazy _ -> "other"
let () = print_string (forced false (lazy (print_string "never"; 1))); print_endline (forced true (lazy (print_string " forced "; 1)))

let handled f = match f () with 0 | exception Exit -> "zero or exit" | n when n > 5 -> raise Not_found | _ -> "small" | exception Not_found -> "inner" | exception Failure ("a" | "b" as s) -> s
let () = line (List.map (fun f -> try handled f with Not_found -> "outer" | Failure _ -> "passed")
  [ (fun () -> 0); (fun () -> raise Exit); (fun () -> 9); (fun () -> 1); (fun () -> raise Not_found); (fun () -> failwith "b"); (fun () -> failwith "c") ])

(* A mutable field is read when its argument arrives, and a refutable pattern fails then. *)
type cell = { mutable value : int }
let snapshot { value } () = value
let () = let c = { value = 1 } in let later = snapshot c in c.value <- 2; print_int (later ())
let strict (Some x) y = x + y
let () = print_endline (match strict None with _ -> " late" | exception Match_failure _ -> " early")

let place f = try ignore (f ()) with Match_failure (_, l, c) | Assert_failure (_, l, c) -> Printf.printf "%d:%d " l c
let () =
  place (fun () -> match 1 with 0 -> ());
  place (fun () -> (match 1 with 0 -> ()));
  place (fun () -> (function 0 -> ()) 1);
  place (fun () -> strict None);
  place (fun () -> let [ x ] = [] in x + 1);
  place (fun () -> let y = 1 and 0 = 1 in y);
  place (fun () -> let f a [ b ] = a + b in f 1 []);
  place (fun () -> assert (1 = 2));
  place (fun () -> 1 + assert false);
  place (fun () -> begin match 1 with 0 -> () | exception Exit -> () end);
  print_newline ()

let (x, 0 | 0, x) = (0, 8)
let () = let (Ok y | Error y) = Error 9 in Printf.printf "%d %d\n" x y

type shape = Dot | Circle of { mutable radius : int; name : string } | Square of { side : int }
let grow = function Circle c -> c.radius <- c.radius + 1; Circle c | Square s -> Square { s with side = s.side * 2 } | Dot -> Dot
let size = function Circle { radius = n; _ } | Square { side = n } -> n | Dot -> 0
let () = let c = Circle { name = "c"; radius = 1 } in let d = grow c in
  let (Circle r) = c in Printf.printf "%d %d %b %s\n" (size c) (size (grow (Square { side = 2 }))) (c == d) r.name
