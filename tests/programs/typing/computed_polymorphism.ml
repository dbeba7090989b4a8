(* These are computed once, and their types are generalised, but each is needed at only one type. *)
let make_empty () = print_string "made "; []
let empty = make_empty ()
let is_empty () = List.length empty = 0
let extended = "a" :: empty

let a, b = ((fun x -> x), fun x -> [x])

let () =
  let local = List.rev [] in
  print_int (List.length local);
  print_int (List.hd (1 :: local));
  print_string (string_of_bool (is_empty ()));
  List.iter print_string extended;
  print_int (a 1);
  List.iter print_string (b (a "s"))
