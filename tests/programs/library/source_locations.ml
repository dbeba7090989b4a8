(* The path differs from one run to another, so only its end is shown. *)
let after_path text = List.nth (String.split_on_char '"' text) 2
let position (file, line, first, last) = Printf.printf "%b %d %d %d\n" (file = __FILE__) line first last

let () =
  Printf.printf "%d %s\n" __LINE__ Stdlib.__MODULE__;
  print_endline (string_of_bool (String.ends_with ~suffix:"source_locations.ml" __FILE__));
  print_endline (after_path __LOC__);
  position __POS__;
  print_endline (after_path (fst (__LOC_OF__ (1 +
                                              2))));
  let line, word = __LINE_OF__ "word" in
  Printf.printf "%d %s\n" line word;
  position (fst (1.5 |> __POS_OF__));
  let __LINE__ = "shadowed" in
  print_endline __LINE__
