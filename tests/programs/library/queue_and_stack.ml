(* Queue and Stack: every function and its errors. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let bool = string_of_bool
let unit () = "()"
let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"
let option show = function Some item -> "Some " ^ show item | None -> "None"
let seq show items = "<" ^ String.concat " " (List.map show (List.of_seq items)) ^ ">"

let numbers = List.to_seq [ 1; 2; 3 ]

let () =
  let open Queue in
  let q = of_seq numbers and other = create () in
  let show name q = say name (seq int) (fun () -> to_seq q); say "  length" int (fun () -> length q) in
  add 4 q; push 5 q;
  show "queue" q;
  List.iter (fun f -> say "first" int (fun () -> f q); say "of nothing" int (fun () -> f other)) [ peek; top; take; pop ];
  List.iter (fun f -> say "first" (option int) (fun () -> f q); say "of nothing" (option int) (fun () -> f other)) [ peek_opt; take_opt ];
  let saved = copy q in
  transfer q other; transfer q other;
  add_seq q numbers; transfer q other; add 9 other;
  show "source" q; show "target" other; show "copy" saved;
  say "iter" unit (fun () -> iter print_int other);
  say "fold" int (fun () -> fold (fun total n -> (10 * total) + n) 0 other);
  while not (is_empty saved) do ignore (take saved) done;
  add 7 saved; show "refilled" saved;
  clear other; show "cleared" other

let () =
  let open Stack in
  let s = of_seq numbers and nothing = create () in
  push 4 s; add_seq s numbers;
  let saved = copy s in
  List.iter (fun f -> say "top" int (fun () -> f s); say "of nothing" int (fun () -> f nothing)) [ top; pop ];
  List.iter (fun f -> say "top" (option int) (fun () -> f s); say "of nothing" (option int) (fun () -> f nothing)) [ top_opt; pop_opt ];
  say "iter" unit (fun () -> iter print_int s);
  say "fold" int (fun () -> fold (fun total n -> (10 * total) + n) 0 s);
  clear s;
  say "cleared" (list bool) (fun () -> [ is_empty s; is_empty saved ]);
  say "copy" (seq int) (fun () -> to_seq saved);
  say "length" (list int) (fun () -> [ length s; length saved ])
