(* Every sort, on every small size. Keys repeat, so the order of equal items shows. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"
let state = ref 1
let next bound = state := !state * 48271 mod 2147483647; !state mod bound

let by_key (a, _) (b, _) = compare a b
let digest items = List.fold_left (fun sum (key, place) -> ((sum * 31) + (key * 1000) + place) mod 1_000_003) 0 items

let in_place sort items =
  let array = Array.of_list items in
  sort by_key array;
  Array.to_list array

let () =
  List.iter
    (fun size ->
      let items = List.init size (fun place -> (next ((size / 3) + 1), place)) in
      say (string_of_int size) (list string_of_int) (fun () ->
          List.map digest
            [ List.sort by_key items; List.stable_sort by_key items; List.fast_sort by_key items;
              List.sort_uniq compare (List.map (fun (key, _) -> (key, 0)) items);
              List.merge by_key (List.sort by_key items) (List.sort by_key (List.rev items));
              in_place Array.sort items; in_place Array.stable_sort items; in_place Array.fast_sort items ]))
    (List.init 40 Fun.id @ [ 100; 1000; 3001 ])
