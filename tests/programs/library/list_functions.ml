(* List: every function, its errors, and the order of its callbacks. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let bool = string_of_bool
let unit () = "()"
let str = Printf.sprintf "%S"
let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"
let option show = function Some item -> "Some " ^ show item | None -> "None"
let pair first second (a, b) = "(" ^ first a ^ ", " ^ second b ^ ")"
let seq show items = "<" ^ String.concat " " (List.map show (List.of_seq items)) ^ ">"
let seen n = Printf.printf "<%d> " n; n

open List

let ints = list int
let l = [ 3; 1; 4; 1; 5 ]
let even n = seen n mod 2 = 0
let table = [ (1, "a"); (2, "b"); (1, "c") ]
let bindings = list (pair int str)

let () =
  say "length" ints (fun () -> [ length []; length l; compare_lengths l []; compare_lengths [] l; compare_lengths l l ]);
  say "compare_length_with" ints (fun () -> map (compare_length_with l) [ -1; 0; 4; 5; 6 ] @ map (compare_length_with []) [ -1; 0; 1 ]);
  iter (fun l -> say "hd" int (fun () -> hd l); say "tl" ints (fun () -> tl l)) [ cons 0 l; [] ];
  iter (fun i -> say "nth" int (fun () -> nth l i); say "nth_opt" (option int) (fun () -> nth_opt l i)) [ -1; 0; 4; 5 ];
  iter (fun n -> say "init" ints (fun () -> init n seen)) [ -1; 0; 3 ];
  say "joining" ints (fun () -> concat [ rev l; append l [ 0 ]; rev_append l [ 9 ]; flatten [ []; [ 7 ] ] ]);
  say "iteri" unit (fun () -> iteri (Printf.printf "%d=%d ") l);
  say "map" ints (fun () -> map seen l);
  say "mapi" ints (fun () -> mapi (fun i n -> i * seen n) l);
  say "rev_map" ints (fun () -> rev_map seen l);
  say "filter_map" ints (fun () -> filter_map (fun n -> if seen n > 1 then Some (-n) else None) l);
  say "concat_map" ints (fun () -> concat_map (fun n -> [ seen n; 0 ]) l);
  say "fold_left_map" (pair int ints) (fun () -> fold_left_map (fun sum n -> (sum + seen n, sum)) 0 l);
  say "fold_left" int (fun () -> fold_left (fun total n -> (10 * total) + seen n) 0 l);
  say "fold_right" int (fun () -> fold_right (fun n total -> (10 * total) + seen n) l 0);
  iter
    (fun other ->
      say "iter2" unit (fun () -> iter2 (Printf.printf "%d%d ") l other);
      say "map2" ints (fun () -> map2 (fun a b -> seen a + b) l other);
      say "rev_map2" ints (fun () -> rev_map2 (fun a b -> seen a + b) l other);
      say "fold_left2" int (fun () -> fold_left2 (fun total a b -> total + (seen a * b)) 0 l other);
      say "fold_right2" int (fun () -> fold_right2 (fun a b total -> total + (seen a * b)) l other 0);
      say "for_all2" bool (fun () -> for_all2 (fun a b -> seen a >= b) l other);
      say "exists2" bool (fun () -> exists2 (fun a b -> seen a < b) l other);
      say "combine, split" (pair ints ints) (fun () -> split (combine l other));
      say "equal" bool (fun () -> equal ( = ) l other);
      say "compare" int (fun () -> compare ( - ) l other))
    [ l; rev l; [ 3; 1 ] ];
  iter
    (fun l ->
      say "for_all" bool (fun () -> for_all even l);
      say "exists" bool (fun () -> exists even l);
      say "mem" (pair bool bool) (fun () -> (mem 4 l, memq 4 l));
      say "find" int (fun () -> find even l);
      say "find_opt" (option int) (fun () -> find_opt even l);
      say "find_map" (option int) (fun () -> find_map (fun n -> if even n then Some (-n) else None) l);
      say "filter" ints (fun () -> filter even l);
      say "find_all" ints (fun () -> find_all even l);
      say "filteri" ints (fun () -> filteri (fun i n -> i < seen n) l);
      say "partition" (pair ints ints) (fun () -> partition even l);
      say "partition_map" (pair ints (list str)) (fun () ->
          partition_map (fun n -> if even n then Either.Left n else Either.Right (int n)) l))
    [ l; [] ];
  iter
    (fun key ->
      say "assoc" str (fun () -> assoc key table);
      say "assq" str (fun () -> assq key table);
      say "assoc_opt" (list (option str)) (fun () -> [ assoc_opt key table; assq_opt key table ]);
      say "mem_assoc" (pair bool bool) (fun () -> (mem_assoc key table, mem_assq key table));
      say "remove_assoc" (pair bindings bindings) (fun () -> (remove_assoc key table, remove_assq key table)))
    [ 1; 2; 3 ];
  say "structure and identity" (list bool) (fun () ->
      let cell = ref 1 in
      [ mem cell [ ref 1 ]; memq cell [ ref 1 ]; memq cell [ cell ]; mem_assq cell [ (ref 1, 0) ]; mem nan [ nan ] ]);
  say "sequences" (seq int) (fun () -> to_seq (of_seq (to_seq l)))
