(* Each sort compares the same pairs as OCaml's, in the same order. A shuffle by random comparisons,
   a count of comparisons, and the survivors of [sort_uniq] all depend on that. *)
let trace = ref 0

let order (a, i) (b, j) =
  trace := Hashtbl.hash (!trace, i, j);
  compare a b

let report items =
  List.iter (fun (_, i) -> trace := Hashtbl.hash (!trace, i)) items;
  Printf.printf " %d" !trace

let in_place sort items =
  let array = Array.of_list items in
  sort order array;
  Array.to_list array

let () =
  for size = 0 to 30 do
    let items = List.init size (fun i -> (Random.int 6, i)) in
    report (List.sort order items);
    report (List.sort_uniq order items);
    report (in_place Array.stable_sort items);
    report (in_place Array.sort items);
    print_newline ()
  done

module Numbers = Map.Make (Int)

let () =
  let multiples n = Numbers.of_seq (List.to_seq (List.init 12 (fun i -> (n * i, i)))) in
  let show key _ _ = Printf.printf "%d " key; None in
  ignore (Numbers.merge show (multiples 2) (multiples 3));
  print_newline ();
  ignore (Numbers.union show (multiples 2) (multiples 3));
  print_newline ()
