(* Buffer and Uchar: every function and its errors. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let bool = string_of_bool
let unit () = "()"
let str = Printf.sprintf "%S"
let char = Printf.sprintf "%C"
let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"
let pair first second (a, b) = "(" ^ first a ^ ", " ^ second b ^ ")"
let seq show items = "<" ^ String.concat " " (List.map show (List.of_seq items)) ^ ">"

open Buffer

let after f = let b = create 0 in add_string b "abc"; f b; contents b

let () =
  say "growing" int (fun () -> String.length (after (fun b -> for _ = 1 to 1000 do add_char b 'x'; add_string b "yz" done)));
  say "adding" str (fun () ->
      after (fun b -> add_buffer b b; add_bytes b (to_bytes b); add_uint8 b 321; add_int8 b (-1); add_seq b (String.to_seq "!")));
  say "emptying" (list str) (fun () -> [ after clear; after (fun b -> reset b; add_char b 'x') ]);
  List.iter
    (fun n ->
      say "truncate" str (fun () -> after (fun b -> truncate b n));
      say "nth" str (fun () -> after (fun b -> add_char b (nth b n)));
      say "sub" str (fun () -> after (fun b -> add_string b (sub b 1 n)));
      say "add_substring" str (fun () -> after (fun b -> add_substring b "xyz" n 1));
      say "add_subbytes" str (fun () -> after (fun b -> add_subbytes b (to_bytes b) 1 n));
      say "blit" str (fun () -> after (fun b -> let target = Bytes.make 4 '.' in blit b 0 target 1 n; add_bytes b target)))
    [ -1; 0; 2; 3; 4 ];
  let b = of_seq (String.to_seq "hi") in
  say "sequences" (pair (seq char) (seq (pair int char))) (fun () -> (to_seq b, to_seqi b));
  say "length" int (fun () -> length b + length (create (-5)));
  List.iter
    (fun code ->
      say "add_utf_8_uchar" str (fun () -> after (fun b -> add_utf_8_uchar b (Uchar.of_int code)));
      if Uchar.is_valid code then begin
        let u = Uchar.unsafe_of_int code in
        say "succ" int (fun () -> Uchar.(to_int (succ u)));
        say "pred" int (fun () -> Uchar.(to_int (pred u)));
        say "to_char" char (fun () -> Uchar.to_char u)
      end)
    [ -1; 0; 0x7F; 0x80; 0x7FF; 0x800; 0xD7FF; 0xD800; 0xE000; 0xFFFF; 0x10000; 0x10FFFF; 0x110000 ];
  say "Uchar" (list int) (fun () -> Uchar.[ to_int min; to_int max; to_int bom; hash rep; compare min max ]);
  say "Uchar" (list bool) (fun () -> Uchar.[ is_char (of_char 'a'); is_char bom; equal rep rep ])
