(* 32-bit integers, held in an int with their sign extended. *)

type t = int32

external to_int : int32 -> int = "%identity"
external logand : int32 -> int32 -> int32 = "land"
external logor : int32 -> int32 -> int32 = "lor"
external logxor : int32 -> int32 -> int32 = "lxor"
external rem : int32 -> int32 -> int32 = "mod"
external to_float : int32 -> float = "float_of_int"
external to_string : int32 -> string = "string_of_int"
external equal : t -> t -> bool = "eq"
external compare : t -> t -> int = "compare"

open struct
  external of_extended : int -> int32 = "%identity"
  external int_of_int64 : int64 -> int = "int_of_int64"
  external int64_of_int : int -> int64 = "int64_of_int"
  external shift_left64 : int64 -> int -> int64 = "int64_lsl"
  external double_of_bits : int64 -> float = "float_of_bits"
  external bits_of_double : float -> int64 = "bits_of_float"
  external single_round : float -> float = "single_round"

  let unsigned n = to_int n land 0xFFFF_FFFF
end

let zero = 0l
let one = 1l
let minus_one = -1l
let max_int = 0x7FFF_FFFFl
let min_int = -0x8000_0000l
let of_int n = of_extended ((n lsl 31) asr 31)
let unsigned_to_int n = Some (unsigned n)
let neg n = of_int (-to_int n)
let add a b = of_int (to_int a + to_int b)
let sub a b = of_int (to_int a - to_int b)
let mul a b = of_int (to_int a * to_int b)
let div a b = of_int (to_int a / to_int b)
let unsigned_div a b = of_int (unsigned a / unsigned b)
let unsigned_rem a b = of_int (unsigned a mod unsigned b)
let succ n = add n 1l
let pred n = sub n 1l
let abs n = if n < 0l then neg n else n
let lognot n = logxor n (-1l)
let shift_left n count = of_int (to_int n lsl count)
let shift_right n count = of_extended (to_int n asr count)
let shift_right_logical n count = of_int (unsigned n lsr count)
let unsigned_compare (a : t) (b : t) = Stdlib.compare (unsigned a) (unsigned b)
let min : t -> t -> t = min
let max : t -> t -> t = max
let of_float x = if abs_float x < 2147483648. then of_extended (int_of_float x) else min_int

let of_string_opt text =
  match Certes_integer.parse 32 text with Some n -> Some (of_int (int_of_int64 n)) | None -> None

let of_string text = match of_string_opt text with Some n -> n | None -> failwith "Int32.of_string"

(* Single precision: a sign, 8 bits of exponent and 23 of fraction. A nan becomes a quiet one, and
   keeps the top of its fraction. *)

let float_of_bits bits =
  let exponent = (to_int bits lsr 23) land 0xFF and fraction = to_int bits land 0x7F_FFFF in
  let size =
    if exponent = 0 then ldexp (float fraction) (-149)
    else if exponent < 0xFF then ldexp (float (fraction + 0x80_0000)) (exponent - 150)
    else if fraction = 0 then infinity
    else double_of_bits (shift_left64 (int64_of_int (0x7FF8_0000 lsl 3 lor fraction)) 29)
  in
  copysign size (to_float bits)

let bits_of_float x =
  let size = abs_float (single_round x) in
  let bits =
    if x <> x then 0x7FC0_0000 lor ((int_of_int64 (bits_of_double x) lsr 29) land 0x7F_FFFF)
    else if size = infinity then 0x7F80_0000
    else if size < 0x1p-126 then int_of_float (ldexp size 149)
    else
      let fraction, exponent = frexp size in
      ((exponent + 125) lsl 23) + int_of_float (ldexp fraction 24)
  in
  of_int (if copysign 1. x < 0. then bits lor 0x8000_0000 else bits)
