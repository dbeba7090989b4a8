(* Int64: every function, at the edges of its range. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"
let option show = function Some item -> "Some " ^ show item | None -> "None"

open Int64

let samples = [ zero; one; minus_one; 7L; -1000003L; 0x7654_3210L; max_int; min_int ]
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
    [ ""; "12"; "-0b11"; "1L"; "9223372036854775807"; "9223372036854775808"; "-9223372036854775808"; "-9223372036854775809";
      "0xffffffffffffffff"; "0x10000000000000000"; "0u18446744073709551615"; "0u18446744073709551616" ];
  say "of_float" (list to_string) (fun () -> List.map of_float [ 2.9; -2.9; 2e9 ]);
  List.iter (fun x -> Printf.printf "%Lx %h\n" (bits_of_float x) (float_of_bits (bits_of_float x))) [ -0.; 0.1; infinity ];
  say "int32" to_string (fun () -> of_int32 (to_int32 0x1_8000_0001L));
  say "of_int" to_string (fun () -> of_int Stdlib.min_int)
