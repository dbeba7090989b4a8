(* String: every function and its errors. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let bool = string_of_bool
let unit () = "()"
let str = Printf.sprintf "%S"
let char = Printf.sprintf "%C"
let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"
let option show = function Some item -> "Some " ^ show item | None -> "None"
let pair first second (a, b) = "(" ^ first a ^ ", " ^ second b ^ ")"
let seq show items = "<" ^ String.concat " " (List.map show (List.of_seq items)) ^ ">"

open String

let s = "Hello, world"

let () =
  List.iter
    (fun n ->
      say "make" str (fun () -> make n 'x');
      say "init" str (fun () -> init n (fun i -> print_int i; Char.chr (97 + i))))
    [ -1; 0; 3 ];
  say "too long" str (fun () -> make (Sys.max_string_length + 1) 'x');
  say "get" char (fun () -> s.[length s]);
  List.iter (fun (start, count) -> say "sub" str (fun () -> sub s start count)) [ (0, 12); (7, 3); (12, 0); (13, 0); (-1, 1); (1, -1); (1, max_int) ];
  say "concat" (list str) (fun () -> [ concat "," []; concat "," [ "a" ]; concat ", " [ ""; "b"; "" ]; concat empty [ "a"; "b" ]; cat "a" "b" ]);
  say "compare" (list int) (fun () -> List.map (compare "ab") [ ""; "a"; "ab"; "abc"; "z"; "\255" ]);
  say "equal" (list bool) (fun () -> List.map (equal "ab") [ "a"; "ab" ]);
  List.iter
    (fun part -> say "ends" (pair bool bool) (fun () -> (starts_with ~prefix:part s, ends_with ~suffix:part s)))
    [ ""; "Hell"; "world"; s; s ^ "!" ];
  List.iter
    (fun c ->
      say "index" int (fun () -> index s c);
      say "rindex" int (fun () -> rindex s c);
      say "options" (list (option int)) (fun () -> [ index_opt s c; rindex_opt s c; rindex_opt "" c ]);
      say "contains" bool (fun () -> contains s c))
    [ 'o'; 'z' ];
  List.iter
    (fun i ->
      say "index_from" int (fun () -> index_from s i 'o');
      say "rindex_from" int (fun () -> rindex_from s i 'o');
      say "index_from_opt" (option int) (fun () -> index_from_opt s i 'o');
      say "rindex_from_opt" (option int) (fun () -> rindex_from_opt s i 'o');
      say "contains_from" bool (fun () -> contains_from s i 'o');
      say "rcontains_from" bool (fun () -> rcontains_from s i 'o'))
    [ -2; -1; 0; 5; 11; 12; 13 ];
  List.iter
    (fun s ->
      say "split_on_char" (list str) (fun () -> split_on_char ',' s);
      say "changes" (list str) (fun () ->
          List.map (fun f -> f s)
            [ trim; escaped; uppercase_ascii; lowercase_ascii; capitalize_ascii; uncapitalize_ascii; uppercase; lowercase; capitalize; uncapitalize; copy ]);
      say "map" str (fun () -> map (fun c -> print_int (Char.code c); '.') s);
      say "mapi" str (fun () -> mapi (fun i c -> if i mod 2 = 0 then c else '-') s);
      say "iter" unit (fun () -> iter (Printf.printf "%C") s; iteri (Printf.printf "%d%C") s);
      say "folds" (pair (list char) (list char)) (fun () -> (fold_left (fun l c -> c :: l) [] s, fold_right List.cons s []));
      say "tests" (pair bool bool) (fun () -> (for_all (( = ) ',') s, exists (( = ) ',') s));
      say "to_seqi" (seq (pair int char)) (fun () -> to_seqi s))
    [ ""; ","; "a,,B,"; " \t\r\n\012x y\011 "; "\233T\"'\\\b\000" ];
  say "sequences" str (fun () -> of_seq (to_seq (make 70 'a' ^ s)));
  say "bytes are copies" (pair str str) (fun () ->
      let b = to_bytes s in
      let before = of_bytes b in
      Bytes.set b 0 'J';
      (before, of_bytes b))
