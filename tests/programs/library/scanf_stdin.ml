(* Scanf on standard input, as programs for contests use it. *)

let () =
  let count = Scanf.scanf " %d" (fun n -> n) in
  let numbers = Array.init count (fun _ -> Scanf.scanf " %d" Fun.id) in
  Printf.printf "%d\n" (Array.fold_left ( + ) 0 numbers);
  Scanf.scanf " %s %f %c\n" (Printf.printf "%s %.2f %c\n");
  Scanf.bscanf Scanf.Scanning.stdin "%[^\n]\n" print_endline;
  try
    while true do Scanf.scanf " %d %d" (fun a b -> Printf.printf "%d\n" (a * b)) done
  with End_of_file -> print_endline "end"
