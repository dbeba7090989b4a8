(* Stdlib and Float: functions on floats, and their text. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let float = Printf.sprintf "%.17g"
let option show = function Some item -> "Some " ^ show item | None -> "None"
let pair first second (a, b) = "(" ^ first a ^ ", " ^ second b ^ ")"

let samples = [ 0.; -0.; 1.; -2.5; 0.5; 1e100; 1e-310; 123456789012.; 1234567890123.; 0.1; max_float; min_float; epsilon_float; infinity; neg_infinity ]

let class_name = function
  | FP_normal -> "normal" | FP_subnormal -> "subnormal" | FP_zero -> "zero" | FP_infinite -> "infinite" | FP_nan -> "nan"

(* The sign of a computed nan depends on the processor. *)
let number x = if Float.is_nan x then "nan" else Printf.sprintf "%.14g" x

let () =
  List.iter
    (fun x ->
      print_float x;
      Printf.printf " %s %s %s" (class_name (classify_float x)) (pair float int (frexp x)) (pair float float (modf x));
      Float.(Printf.printf " %b %b %b %b %h %h\n" (is_finite x) (is_infinite x) (is_integer x) (sign_bit x) (succ x) (pred x)))
    samples;
  Printf.printf "%s %s %b\n" (string_of_float nan) (class_name (Float.classify_float Float.nan)) (Float.is_integer nan);
  List.iter
    (fun text ->
      say ("float_of_string " ^ text) float (fun () -> float_of_string text);
      say "  opt" (option float) (fun () -> Float.of_string_opt text))
    [ "1"; "-1.5"; "+.5"; "5."; "1e3"; "1E-3"; "1_000.0_1"; "_1"; "0x1.8p1"; "inf"; "-infinity"; "nan"; ""; "_"; "."; "1e"; " 1"; "1 "; "1,5"; "1e999" ];
  let apply f = print_endline (String.concat " " (List.map (fun x -> number (f x)) [ -2.5; -0.5; 0.; 0.5; 1.5; 10. ])) in
  List.iter apply
    [ sqrt; exp; expm1; log; log10; log1p; cos; sin; tan; acos; asin; atan; cosh; sinh; tanh; acosh; asinh; atanh;
      ceil; floor; abs_float; ( ~-. ); ( ~+. ); atan2 1.; hypot 3.; copysign 2.; mod_float 7.; ( ** ) 2.; (fun x -> ldexp x 3) ];
  List.iter apply
    Float.[ neg; abs; add one; sub zero; mul minus_one; div pi; rem 7.; pow 2.; sqrt; cbrt; exp; exp2; expm1; log; log2; log10;
            log1p; cos; sin; tan; acos; asin; atan; atan2 1.; hypot 3.; cosh; sinh; tanh; acosh; asinh; atanh; erf; erfc;
            trunc; round; ceil; floor; fma 2. 3.; copy_sign 2.; next_after 1.; (fun x -> of_int (to_int x)) ];
  let ends = [ nan; -0.; 0.; 1. ] in
  List.iter
    (fun a ->
      List.iter
        (fun b ->
          Float.(
            Printf.printf "%s %s %s %s %s %s %d %b\n" (number (min a b)) (number (max a b)) (number (min_num a b))
              (number (max_num a b)) (pair number number (min_max a b)) (pair number number (min_max_num a b)) (compare a b) (equal a b)))
        ends)
    ends;
  Printf.printf "%d %d %s %s %d\n" (truncate (-2.9)) (int_of_float 1e10) (Float.to_string Float.epsilon) (valid_float_lexem "-12") (Float.hash 1.5)
