(* Each folded operation agrees with the same one at run time. *)

let hide = Sys.opaque_identity

let both name f a b =
  let folded = f a b and computed = f (hide a) (hide b) in
  print_string (if folded = computed then name else "WRONG");
  print_char ' ';
  print_int folded;
  print_newline ()

let bit truth = if truth then 1 else 0

let () =
  both "add" ( + ) max_int 1;
  both "sub" ( - ) min_int 1;
  both "mul" ( * ) max_int 3;
  both "div" ( / ) min_int (-1);
  both "div" ( / ) (-7) 2;
  both "mod" ( mod ) (-7) 2;
  both "land" ( land ) (-2) 7;
  both "lor" ( lor ) min_int 1;
  both "lxor" ( lxor ) (-1) 5;
  both "lsl" ( lsl ) 3 61;
  both "lsr" ( lsr ) (-1) 1;
  both "lsr" ( lsr ) (-1) 0;
  both "asr" ( asr ) min_int 60;
  both "neg" (fun a _ -> -a) min_int 0;
  both "compare" compare min_int max_int;
  both "tests" (fun a b -> bit (a < b) + (2 * bit (a <= b)) + (4 * bit (not (a > b))) + (8 * bit (a <> b))) 3 3;
  both "sign" (fun a b -> let c = compare (hide a) b in bit (c < 0) + (2 * bit (c = 0)) + (4 * c)) 2 3;
  both "offsets" (fun a b -> hide a + max_int + b - 4) 5 3;
  both "float" (fun a b -> int_of_float (-.float_of_int a *. float_of_int b)) 6 7;
  both "int64" (fun a _ -> Int64.to_int (Int64.of_int a)) min_int 0;
  both "length" (fun a _ -> a + String.length "four") 1 0
