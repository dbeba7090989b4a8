(* IEEE 754 double-precision numbers. *)

type t = float
type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

external neg : float -> float = "fneg"
external abs : float -> float = "fabs"
external add : float -> float -> float = "fadd"
external sub : float -> float -> float = "fsub"
external mul : float -> float -> float = "fmul"
external div : float -> float -> float = "fdiv"
external rem : float -> float -> float = "fmod"
external pow : float -> float -> float = "pow"
external atan2 : float -> float -> float = "atan2"
external hypot : float -> float -> float = "hypot"
external copy_sign : float -> float -> float = "copysign"
external next_after : float -> float -> float = "nextafter"
external sqrt : float -> float = "sqrt"
external cbrt : float -> float = "cbrt"
external exp : float -> float = "exp"
external exp2 : float -> float = "exp2"
external expm1 : float -> float = "expm1"
external log : float -> float = "log"
external log2 : float -> float = "log2"
external log10 : float -> float = "log10"
external log1p : float -> float = "log1p"
external cos : float -> float = "cos"
external sin : float -> float = "sin"
external tan : float -> float = "tan"
external acos : float -> float = "acos"
external asin : float -> float = "asin"
external atan : float -> float = "atan"
external cosh : float -> float = "cosh"
external sinh : float -> float = "sinh"
external tanh : float -> float = "tanh"
external acosh : float -> float = "acosh"
external asinh : float -> float = "asinh"
external atanh : float -> float = "atanh"
external erf : float -> float = "erf"
external erfc : float -> float = "erfc"
external trunc : float -> float = "trunc"
external round : float -> float = "round"
external ceil : float -> float = "ceil"
external floor : float -> float = "floor"
external fma : float -> float -> float -> float = "fma"
external ldexp : float -> int -> float = "ldexp"
external of_int : int -> float = "float_of_int"
external to_int : float -> int = "int_of_float"
external compare : t -> t -> int = "fcompare"

let zero = 0.
let one = 1.
let minus_one = -1.
let pi = 3.141592653589793
let infinity = infinity
let neg_infinity = neg_infinity
let nan = nan
let max_float = max_float
let min_float = min_float
let epsilon = epsilon_float
let succ x = next_after x infinity
let pred x = next_after x neg_infinity
let is_nan (x : float) = x <> x
let is_finite x = abs x <= max_float
let is_infinite x = abs x > max_float
let is_integer x = is_finite x && trunc x = x
let sign_bit x = copy_sign 1. x < 0.
let classify_float = classify_float
let frexp = frexp
let modf = modf
let of_string = float_of_string
let of_string_opt = float_of_string_opt
let to_string = string_of_float
let equal a b = compare a b = 0
let hash (x : t) = Structural_hash.hash x

open struct
  let below a b = a < b || (a = b && sign_bit a && not (sign_bit b))
end

(* These put -0. below 0. The plain ones give nan if either is; the _num ones ignore it. *)
let min (a : t) (b : t) : t = if is_nan a || below a b then a else b
let max a b = if is_nan a || below b a then a else b
let min_num (a : t) (b : t) : t = if is_nan b || below a b then a else b
let max_num a b = if is_nan b || below b a then a else b
let min_max a b = (min a b, max a b)
let min_max_num a b = (min_num a b, max_num a b)
