(* Bytes: every function and its errors. *)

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

open Bytes

let bytes b = str (to_string b)
let fresh () = of_string " ab,Cd,e\n"
let changed f = let b = fresh () in f b; b
let b = fresh ()

let () =
  say "create" int (fun () -> length (create 3) + length empty);
  say "create" bytes (fun () -> create (-1));
  say "make" (list bytes) (fun () -> [ make 2 'x'; init 2 (fun i -> Char.chr (48 + i)); cat b b; concat (make 1 '-') [ b; empty; b ] ]);
  say "set" bytes (fun () -> changed (fun b -> set b 0 (get b 1); unsafe_set b 2 (unsafe_get b 4)));
  say "set" bytes (fun () -> changed (fun b -> set b 9 'x'));
  List.iter
    (fun (start, count) ->
      say "sub" bytes (fun () -> sub b start count);
      say "sub_string" str (fun () -> sub_string b start count);
      say "fill" bytes (fun () -> changed (fun b -> fill b start count '*'));
      say "blit" bytes (fun () -> changed (fun b -> blit b 0 b start count));
      say "blit_string" bytes (fun () -> changed (blit_string "0123456789" 1 |> fun blit b -> blit b start count)))
    [ (1, 4); (9, 0); (8, 2); (-1, 1); (0, -1) ];
  say "extend" (list bytes) (fun () -> [ extend b (-1) (-2); sub (extend b 2 (-1)) 2 8; sub (extend b (-3) 4) 0 6 ]);
  say "extend" bytes (fun () -> extend b (-10) 0);
  say "changes" (list bytes) (fun () ->
      List.map (fun f -> f (sub b 1 8))
        [ copy; trim; escaped; uppercase_ascii; lowercase_ascii; capitalize_ascii; uncapitalize_ascii;
          map Char.uppercase_ascii; mapi (fun i c -> if i = 1 then '1' else c); (fun b -> of_seq (to_seq b)) ]);
  say "split_on_char" (list bytes) (fun () -> split_on_char ',' b);
  say "iter" unit (fun () -> iter (Printf.printf "%C") b; iteri (Printf.printf "%d%C") b);
  say "folds" (pair (list char) (list char)) (fun () -> (fold_left (fun l c -> c :: l) [] b, fold_right List.cons b []));
  say "indices" (list int) (fun () -> [ index b ','; rindex b ','; index_from b 4 ','; rindex_from b 5 ',' ]);
  say "options" (list (option int)) (fun () -> [ index_opt b 'z'; rindex_opt b ','; index_from_opt b 7 ','; rindex_from_opt b 5 ',' ]);
  say "tests" (list bool) (fun () ->
      [ contains b 'a'; contains_from b 2 'a'; rcontains_from b 2 'a'; for_all (( <> ) 'z') b; exists (( = ) 'z') b;
        equal b (fresh ()); compare b empty > 0; b = fresh (); starts_with ~prefix:(sub b 0 2) b; ends_with ~suffix:(sub b 0 2) b ]);
  say "to_seqi" (seq (pair int char)) (fun () -> to_seqi b);
  say "unsafe" str (fun () -> unsafe_to_string (unsafe_of_string "same"));
  let raw = init 10 (fun i -> Char.chr (0x79 + (i * 7))) in
  List.iter
    (fun i ->
      List.iter (fun get -> say "get" int (fun () -> get raw i))
        [ get_uint8; get_int8; get_uint16_le; get_uint16_be; get_uint16_ne; get_int16_le; get_int16_be; get_int16_ne ];
      List.iter (fun get -> say "get32" Int32.to_string (fun () -> get raw i)) [ get_int32_le; get_int32_be; get_int32_ne ];
      List.iter (fun get -> say "get64" Int64.to_string (fun () -> get raw i)) [ get_int64_le; get_int64_be; get_int64_ne ];
      let try_set n set = say "set" bytes (fun () -> changed (fun b -> set b i n)) in
      List.iter (try_set (-300)) [ set_uint8; set_int8; set_uint16_le; set_uint16_be; set_uint16_ne; set_int16_le; set_int16_be; set_int16_ne ];
      List.iter (try_set 0xC1424344l) [ set_int32_le; set_int32_be; set_int32_ne ];
      List.iter (try_set 0xC142434445464748L) [ set_int64_le; set_int64_be; set_int64_ne ])
    [ 1; 8; -1 ]
