(* Hashtbl: every function, and the order in which tables are visited. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let bool = string_of_bool
let unit () = "()"
let str = Printf.sprintf "%S"
let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"
let array show items = "[|" ^ String.concat "; " (List.map show (Array.to_list items)) ^ "|]"
let option show = function Some item -> "Some " ^ show item | None -> "None"
let pair first second (a, b) = "(" ^ first a ^ ", " ^ second b ^ ")"
let seq show items = "<" ^ String.concat " " (List.map show (List.of_seq items)) ^ ">"
let state = ref 1
let next bound = state := !state * 48271 mod 2147483647; !state mod bound

open Hashtbl

let digest fold table = fold (fun key data sum -> ((sum * 31) + (key * 7) + data) mod 1_000_003) table 0

let () =
  let t = create ~random:false 1 in
  let show name = say name (seq (pair str int)) (fun () -> to_seq t) in
  List.iteri (fun i key -> add t key i) [ "one"; "two"; "three"; "two"; "four"; "two" ];
  show "added";
  List.iter
    (fun key ->
      say "find" int (fun () -> find t key);
      say "find_opt" (option int) (fun () -> find_opt t key);
      say "find_all" (list int) (fun () -> find_all t key);
      say "mem" bool (fun () -> mem t key))
    [ "one"; "two"; "five" ];
  let saved = copy t in
  remove t "two"; remove t "five"; replace t "two" 20; replace t "six" 6;
  show "changed";
  say "copy" (pair (seq str) (seq int)) (fun () -> (to_seq_keys saved, to_seq_values saved));
  say "iter" unit (fun () -> iter (Printf.printf "%s=%d ") t);
  filter_map_inplace (fun _ n -> if n mod 2 = 0 then Some (n + 100) else None) t;
  show "filtered";
  add_seq t (to_seq saved); show "add_seq";
  replace_seq t (to_seq saved); show "replace_seq";
  say "of_seq" (list int) (fun () -> [ length t; length (of_seq (to_seq t)) ]);
  clear t; show "cleared"

let () =
  let t = create 4 in
  for round = 1 to 8 do
    for step = 1 to 500 do
      let key = next 700 in
      match next 4 with 0 -> add t key step | 1 -> remove t key | _ -> replace t key step
    done;
    if round = 4 then filter_map_inplace (fun key data -> if key mod 3 = 0 then None else Some (data + 1)) t;
    let s = stats t in
    Printf.printf "%d %d %d %d %s\n" (digest fold t) s.num_bindings s.num_buckets s.max_bucket_length (array int s.bucket_histogram)
  done;
  reset t;
  say "reset" (list int) (fun () -> [ length t; (stats t).num_buckets ])

let () =
  let t = create 8 in
  List.iter (fun key -> replace t key ()) [ (1, [ "a" ], 0.5); (1, [ "a" ], 0.5); (2, [], nan); (2, [], nan) ];
  say "structured keys" int (fun () -> length t);
  say "hashes" (list int) (fun () -> [ hash 0; hash "abc"; hash (1, 2); hash [ Some 1.5 ]; seeded_hash 3 'a'; hash_param 2 10 [ 1; 2; 3 ]; seeded_hash_param 2 10 5 [ 1; 2; 3 ] ])

module Residues = Make (struct
  type t = int

  let equal a b = a mod 100 = b mod 100
  let hash n = n mod 10
end)

let () =
  let open Residues in
  let t = of_seq (List.to_seq [ (1, 1); (101, 2); (11, 3) ]) in
  add t 201 4; add_seq t (Seq.return (5, 5)); replace_seq t (Seq.return (105, 6));
  say "functor" (seq (pair int int)) (fun () -> to_seq t);
  say "find" (list int) (fun () -> find t 301 :: find_all t 1);
  say "find" int (fun () -> find t 2);
  remove t 401;
  say "removed" (pair (option int) bool) (fun () -> (find_opt t 1, mem t 21));
  for key = 1 to 300 do replace t (next 1000) key done;
  say "grown" (list int) (fun () -> [ length t; digest fold (copy t) ])
