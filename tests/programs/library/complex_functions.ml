(* Complex: every function, to the last bit. *)

open Complex

let show z = Printf.printf "(%.17g, %.17g) " z.re z.im
let samples = [ one; i; { re = 3.; im = -4. }; { re = -0.3; im = 0.1 }; { re = -1.7; im = -2.9 }; { re = 5.1; im = 0.7 } ]

let () =
  List.iter
    (fun a ->
      List.iter (fun f -> show (f a)) [ neg; conj; inv; sqrt; exp; log ];
      Printf.printf "%.17g %.17g %.17g\n" (norm a) (norm2 a) (arg a);
      List.iter (fun b -> List.iter (fun f -> show (f a b)) [ add; sub; mul; div; pow ]; print_newline ()) samples)
    samples;
  List.iter show [ sqrt zero; polar 2. 0.5; div { re = 1e300; im = 1e300 } { re = 2e300; im = 1e300 } ];
  Printf.printf "%g\n" (norm { re = 3e300; im = 4e300 })
