(* Native code signals an exception by returning a word of all ones. A float or an int64 with those
   very bits is still an ordinary result. *)

let rec wide n = if n < 0 then raise Exit else if n = 0 then -1L else Int64.logand (wide (n - 1)) (-1L)

let rec real n =
  if n < 0 then raise Exit
  else if n = 0 then Int64.float_of_bits (-1L)
  else Sys.opaque_identity (real (n - 1))

let show f n = print_endline (try Int64.to_string (f n) with Exit -> "Exit")

let () =
  List.iter (show wide) [ 3; -1; 0 ];
  List.iter (show (fun n -> Int64.bits_of_float (real n))) [ 3; -1; 0 ];
  ignore (wide 2);
  ignore (real 2);
  print_endline "done"
