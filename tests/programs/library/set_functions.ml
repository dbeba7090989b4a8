(* Set: every function, then random sets. *)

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

module S = Set.Make (Int)
open S

let show set = list int (elements set)
let s = of_list [ 5; 1; 3; 9; 7; 3 ]

let () =
  List.iter
    (fun n ->
      say "find" int (fun () -> find n s);
      say "find_opt, mem" (pair (option int) bool) (fun () -> (find_opt n s, mem n s));
      say "add, remove" (pair show show) (fun () -> (add n s, remove n s));
      say "split" Fun.id (fun () -> let below, present, above = split n s in show below ^ bool present ^ show above);
      say "find_first" int (fun () -> find_first (fun k -> k > n) s);
      say "find_last" int (fun () -> find_last (fun k -> k < n) s);
      say "options" (list (option int)) (fun () -> [ find_first_opt (fun k -> k > n) s; find_last_opt (fun k -> k < n) s ]);
      say "to_seq_from" (seq int) (fun () -> to_seq_from n s))
    [ 0; 3; 4; 9 ];
  List.iter
    (fun s ->
      say "size" (pair int bool) (fun () -> (cardinal s, is_empty s));
      List.iter (fun f -> say "end" int (fun () -> f s)) [ min_elt; max_elt; choose ];
      List.iter (fun f -> say "end" (option int) (fun () -> f s)) [ min_elt_opt; max_elt_opt; choose_opt ];
      say "iter" unit (fun () -> iter print_int s);
      say "fold" (list int) (fun () -> fold List.cons s []);
      say "map" show (fun () -> map (fun n -> seen n mod 4) s);
      say "filter" show (fun () -> filter (fun n -> seen n > 3) s);
      say "filter_map" show (fun () -> filter_map (fun n -> if seen n > 3 then Some (-n) else None) s);
      say "partition" (pair show show) (fun () -> partition (fun n -> seen n mod 3 = 0) s);
      say "tests" (pair bool bool) (fun () -> (for_all (fun n -> n < 9) s, exists (( = ) 9) s));
      say "sequences" (pair (seq int) show) (fun () -> (to_rev_seq s, add_seq (to_seq s) (of_seq (Seq.return 4)))))
    [ s; singleton 2; empty ];
  say "unchanged" (list bool) (fun () -> [ add 5 s == s; remove 2 s == s; filter (fun _ -> true) s == s; map Fun.id s == s ])

let () =
  let random () = of_list (List.init (next 200) (fun _ -> next 300)) in
  let digest s = fold (fun n sum -> ((sum * 31) + n) mod 1_000_003) s (cardinal s) in
  for _ = 1 to 20 do
    let a = random () in
    let b = random () in
    Printf.printf "%s %s %d\n"
      (list int (List.map digest [ union a b; inter a b; diff a b; fold remove a b ]))
      (list bool [ subset a b; subset (inter a b) b; disjoint a b; disjoint (diff a b) b; equal a b; equal (union a b) (union b a) ])
      (compare a b)
  done

(* Of elements that are equal and yet differ, the first to be added stays. *)
module Words = Set.Make (struct
  type t = string

  let compare a b = String.(compare (lowercase_ascii a) (lowercase_ascii b))
end)

module Families = Set.Make (Words)

let () =
  let words = Words.(empty |> add "Ada" |> add "ADA" |> add "bob") in
  say "first stays" (pair (list str) str) (fun () -> (Words.elements words, Words.find "ada" words));
  say "sets of sets" int (fun () -> Families.(cardinal (of_list [ words; Words.map String.uppercase_ascii words; Words.empty ])))
