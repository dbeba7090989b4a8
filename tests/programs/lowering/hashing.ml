(* The numbers are OCaml's own. *)
let show x = Printf.printf "%d " (Hashtbl.hash x)
type tree = Leaf | Node of tree * int * tree | Other | Named of string
type colour = Red | Green
type vector = { x : float; y : float }
type entry = { key : string; mutable count : int; colour : colour }
type peano = Zero | Next of peano
type inline = Inline of { a : int; b : string }
let rec peano n = if n = 0 then Zero else Next (peano (n - 1))
let () =
  List.iter show [ 0; 1; -1; 1 lsl 31; 1 lsl 40; max_int; min_int ]; print_newline ();
  List.iter show [ ""; "a"; "ab"; "abc"; "abcd"; "abcde"; "\255\254\253\252\251"; String.make 300 'x' ]; print_newline ();
  List.iter show [ 0.; -0.; 1.5; nan; -.nan; infinity ]; print_newline ();
  show 'a'; show true; show (); show Green; show 5l; show (-5l); show 5L; show Int64.min_int; show (Bytes.of_string "ab"); print_newline ();
  show (1, 2); show ((1, "a"), (2.5, 'c')); show (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12); show (ref 3); print_newline ();
  show { x = 1.; y = 2. }; show { key = "k"; count = 2; colour = Green }; show (Inline { a = 1; b = "b" }); print_newline ();
  show []; show [ 1; 2; 3 ]; show (List.init 50 Fun.id); show [ [ 1 ]; [ 2; 3 ] ]; show (Some "a", None, [ (1, 2) ]); print_newline ();
  show [||]; show [| 1; 2 |]; show (Array.init 500 Fun.id); show [| 1.; 2. |]; show [| [| 1 |]; [| 2 |] |]; print_newline ();
  show [ "a"; "b" ]; show (List.init 10 float); show [| Red; Green |]; show (List.init 9 Fun.id, 1); show [| [ 1 ]; [] |]; show (Some [| 1; 2 |], 3); print_newline ();
  show Other; show (Named "n"); show (Node (Node (Leaf, 1, Other), 2, Named "x")); show (peano 99); show (peano 100); show (peano 500); print_newline ();
  show (let rec ones = 1 :: ones in ones);
  Printf.printf "%d %d %d\n" (Hashtbl.seeded_hash 42 (1, "a")) (Hashtbl.seeded_hash (-1) [ 1 ]) (Hashtbl.hash_param 2 4 [ 1; 2; 3; 4 ]);
  Printf.printf "%b %b\n" (Hashtbl.hash (Failure "a") = Hashtbl.hash (Failure "a")) (Hashtbl.hash (1, succ) >= 0)
