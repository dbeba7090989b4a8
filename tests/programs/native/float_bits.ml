(* Constants that a C compiler could fold, with results that differ from the processor's or libm's. *)
(* The sign of a fresh nan depends on the processor, so it is left out. *)

let show x = if x <> x then print_endline "nan" else Printf.printf "%Lx\n" (Int64.bits_of_float x)

let () =
  List.iter show [ 0. /. 0.; -.(0. /. 0.); infinity -. infinity; 0. *. infinity; sqrt (-1.) ];
  List.iter show [ -0. +. 0.; 0. -. 0.; -.(0. -. 0.); 0.1 *. 10. -. 1.; 1e308 *. 10.; 5e-324 /. 2. ];
  List.iter show [ sin 1e22; exp 0.7; log 1.1; 1.1 ** 2.; 0.3 ** -1.; 2. ** 0.3; -0. ** 0.5 ];
  List.iter show [ sinh 0.9; tanh 0.3; Float.cbrt 27.1; log10 3.3; Float.erfc 1.7; Float.round (-0.4) ]
