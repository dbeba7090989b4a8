(* Which NaN comes out, in the shapes that tempt a C compiler to rearrange the arithmetic. *)

let show name results =
  print_string name;
  List.iter (fun x -> Printf.printf " %Lx" (Int64.bits_of_float x)) results;
  print_newline ()

let arithmetic a b =
  show "plain" [ a +. b; b +. a; a -. b; a *. b; b *. a; a /. b ];
  show "negated" [ a +. -.b; -.a +. b; a -. -.b; -.a *. -.b; -.a /. -.b; -.(a *. b); -.(a -. b) ];
  show "chained" [ (a *. a) +. (b *. b); b +. (a *. b); (a -. b) *. b; a *. (b +. 1.) ];
  show "library" [ a ** b; Float.rem a b; atan2 a b; hypot (-.a) b; copysign a b ];
  show "fma" [ Float.fma a 1. b; Float.fma (-.a) 2. b; Float.fma a (-1.) 0. ]

let with_constants a =
  show "units" [ a *. 1.; a *. -1.; a /. 1.; a /. -1.; a -. 0.; a +. -0.; -0. -. a; -.a /. 4. ];
  show "nans" [ nan +. a; a +. nan; nan *. a; a *. nan; nan -. a; a -. nan; nan /. a; a /. nan ];
  show "signs" [ cos (-.a); cos (abs_float a); sin (-.a); abs_float (exp a); abs_float (a *. a) ];
  show "roots" [ sqrt a; abs_float (sqrt a); hypot a 0.; a ** 1.; ldexp a 0; log a ]

let () =
  let nans = List.map Int64.float_of_bits [ 0x7FF8_0000_0000_0002L; 0xFFF0_0000_0000_0003L ] in
  let samples = nans @ [ 0.; neg_infinity ] in
  List.iter (fun a -> List.iter (arithmetic a) samples) samples;
  List.iter with_constants samples;
  show "invalid" [ 0. /. 0.; infinity -. infinity; 0. *. infinity; sqrt (-1.); -.(0. /. 0.) ];
  show "domain" [ log (-1.); log10 (-1.); acos 2.; -1. ** 0.5; Float.rem 1. 0.; sin infinity ];
  Printf.printf "%f %f\n" (nan *. (0. /. 0.)) (0. /. 0. *. nan)
