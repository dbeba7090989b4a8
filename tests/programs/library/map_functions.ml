(* Map: every function, then random maps. *)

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
let state = ref 1
let next bound = state := !state * 48271 mod 2147483647; !state mod bound

module M = Map.Make (Int)
open M

let of_list pairs = of_seq (List.to_seq pairs)
let binding = pair int int
let show map = list binding (bindings map)
let m = of_list [ (5, 50); (1, 10); (3, 30); (9, 90); (7, 70); (3, 33) ]
let other = add_seq (List.to_seq [ (4, 4); (5, 5); (9, 9) ]) (singleton 0 0)

let () =
  List.iter
    (fun key ->
      say "find" int (fun () -> find key m);
      say "find_opt, mem" (pair (option int) bool) (fun () -> (find_opt key m, mem key m));
      say "add, remove" (pair show show) (fun () -> (add key 0 m, remove key m));
      say "update" show (fun () -> update key (function None -> Some 0 | Some n -> if n > 40 then None else Some (-n)) m);
      say "split" Fun.id (fun () -> let below, present, above = split key m in show below ^ option int present ^ show above);
      say "find_first" binding (fun () -> find_first (fun k -> k > key) m);
      say "find_last" binding (fun () -> find_last (fun k -> k < key) m);
      say "options" (list (option binding)) (fun () -> [ find_first_opt (fun k -> k > key) m; find_last_opt (fun k -> k < key) m ]);
      say "to_seq_from" (seq binding) (fun () -> to_seq_from key m))
    [ 0; 3; 4; 9 ];
  List.iter
    (fun m ->
      say "size" (pair int bool) (fun () -> (cardinal m, is_empty m));
      List.iter (fun f -> say "end" binding (fun () -> f m)) [ min_binding; max_binding; choose ];
      List.iter (fun f -> say "end" (option binding) (fun () -> f m)) [ min_binding_opt; max_binding_opt; choose_opt ];
      say "iter" unit (fun () -> iter (Printf.printf "%d=%d ") m);
      say "fold" (list int) (fun () -> fold (fun k v l -> (seen k + v) :: l) m []);
      say "map" show (fun () -> map seen m);
      say "mapi" show (fun () -> mapi (fun k v -> seen k + v) m);
      say "filter" show (fun () -> filter (fun k _ -> seen k > 3) m);
      say "filter_map" show (fun () -> filter_map (fun k v -> if seen k > 3 then Some (-v) else None) m);
      say "partition" (pair show show) (fun () -> partition (fun k _ -> seen k mod 3 = 0) m);
      say "for_all" bool (fun () -> for_all (fun k _ -> seen k < 9) m);
      say "exists" bool (fun () -> exists (fun k _ -> seen k = 9) m);
      say "union" show (fun () -> union (fun k a b -> if k = 5 then None else Some (a - b)) m other);
      say "merge" (list (pair int str)) (fun () ->
          bindings (merge (fun k a b -> if k = 1 then None else Some (option int a ^ option int b)) m other));
      say "compare" (list int) (fun () -> [ compare ( - ) m m; compare ( - ) m (add 3 0 m); compare ( - ) m other; compare ( - ) m empty ]);
      say "equal" (list bool) (fun () -> [ equal ( = ) m m; equal ( = ) m (map succ m); equal ( = ) m other ]);
      say "sequences" (pair (seq binding) (seq binding)) (fun () -> (to_seq m, to_rev_seq m)))
    [ m; empty ];
  say "unchanged" (list bool) (fun () ->
      [ add 5 50 m == m; remove 2 m == m; update 2 Fun.id m == m; update 5 Fun.id m == m; filter (fun _ _ -> true) m == m ])

let () =
  let random size = of_list (List.init size (fun i -> (next 500, i))) in
  let digest m = fold (fun k v sum -> ((sum * 31) + (k * 7) + v) mod 1_000_003) m (cardinal m) in
  for _ = 1 to 20 do
    let a = random (next 300) in
    let b = random (next 300) in
    say "random" (list int) (fun () ->
        List.map digest
          [ union (fun _ x y -> Some (x + y)) a b; merge (fun _ x y -> if y = None then x else None) a b;
            fold (fun k _ m -> remove k m) b a; filter (fun k _ -> k mod 3 = 0) a; (let _, _, above = split 250 a in above) ])
  done
