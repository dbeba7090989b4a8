(* Int32: every function, at the edges of its range. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"
let option show = function Some item -> "Some " ^ show item | None -> "None"

open Int32

let samples = [ zero; one; minus_one; 7l; -1000003l; 0x7654_3210l; max_int; min_int ]
let attempt f = try to_string (f ()) with Division_by_zero -> "!"

let () =
  List.iter
    (fun a ->
      Printf.printf "%s %d %s %.0f\n"
        (list to_string [ neg a; succ a; pred a; abs a; lognot a; shift_left a 5; shift_right a 5; shift_right_logical a 5; shift_right_logical a 0 ])
        (to_int a) (option int (unsigned_to_int a)) (to_float a);
      List.iter
        (fun b ->
          Printf.printf "  %s %d %d %b %b\n"
            (list (fun f -> attempt (fun () -> f a b)) [ add; sub; mul; div; rem; unsigned_div; unsigned_rem; logand; logor; logxor; min; max ])
            (compare a b) (unsigned_compare a b) (equal a b) (a < b))
        samples)
    samples;
  List.iter
    (fun text ->
      say text to_string (fun () -> of_string text);
      say "  opt" (option to_string) (fun () -> of_string_opt text))
    [ ""; "12"; "-0b11"; "1l"; "2147483647"; "2147483648"; "-2147483648"; "-2147483649"; "0xffffffff"; "0x100000000"; "0u4294967295" ];
  say "of_float" (list to_string) (fun () -> List.map of_float [ 2.9; -2.9; 2e9 ]);
  List.iter (fun x -> Printf.printf "%lx %h\n" (bits_of_float x) (float_of_bits (bits_of_float x)))
    [ 0.; -0.; 1.; -0.1; 3.4e38; 1e39; 1e-40; 1e-46; 0x1p-126; neg_infinity ];
  say "of_int" to_string (fun () -> of_int 0x1_8000_0001)
