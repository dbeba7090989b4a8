(* Labelled arguments are evaluated in the order in which they are written, unlike OCaml. *)
let say text = print_string text; text
let join ~a ~b ?(c = "-") d = a ^ b ^ c ^ d

let () =
  print_endline (join (say "1") ~c:(say "2") ~b:(say "3") ~a:(say "4"));
  let waiting = join ~b:(say "5") in
  print_string "|";
  print_endline (waiting ~a:(say "6") (say "7"))
