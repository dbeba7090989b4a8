(* 64-bit integers, which wrap. *)

type t = int64

external add : int64 -> int64 -> int64 = "int64_add"
external sub : int64 -> int64 -> int64 = "int64_sub"
external mul : int64 -> int64 -> int64 = "int64_mul"
external div : int64 -> int64 -> int64 = "int64_div"
external rem : int64 -> int64 -> int64 = "int64_mod"
external logand : int64 -> int64 -> int64 = "int64_land"
external logor : int64 -> int64 -> int64 = "int64_lor"
external logxor : int64 -> int64 -> int64 = "int64_lxor"
external shift_left : int64 -> int -> int64 = "int64_lsl"
external shift_right : int64 -> int -> int64 = "int64_asr"
external shift_right_logical : int64 -> int -> int64 = "int64_lsr"
external of_int : int -> int64 = "int64_of_int"
external to_int : int64 -> int = "int_of_int64"
external of_int32 : int32 -> int64 = "int64_of_int"
external of_float : float -> int64 = "int64_of_float"
external to_float : int64 -> float = "float_of_int64"
external bits_of_float : float -> int64 = "bits_of_float"
external float_of_bits : int64 -> float = "float_of_bits"
external compare : t -> t -> int = "int64_compare"
external equal : t -> t -> bool = "%equal"

let unsigned_to_int n = if n >= 0L && n <= of_int max_int then Some (to_int n) else None
let zero = 0L
let one = 1L
let minus_one = -1L
let max_int = 0x7FFF_FFFF_FFFF_FFFFL
let min_int = 0x8000_0000_0000_0000L
let neg n = sub 0L n
let succ n = add n 1L
let pred n = sub n 1L
let abs n = if n < 0L then neg n else n
let lognot n = logxor n (-1L)
let min : t -> t -> t = min
let max : t -> t -> t = max
let to_int32 n = Int32.of_int (to_int n)
let to_string n = Certes_convert.int64 n
let of_string_opt text = Certes_integer.parse 64 text
let of_string text = match of_string_opt text with Some n -> n | None -> failwith "Int64.of_string"
let unsigned_compare (a : t) (b : t) = compare (logxor a min_int) (logxor b min_int)

let unsigned_div a b =
  (* Dividing half of [a] gives a quotient that is short by at most one. *)
  let near = if b < 0L then 0L else shift_left (div (shift_right_logical a 1) b) 1 in
  if unsigned_compare (sub a (mul near b)) b >= 0 then succ near else near

let unsigned_rem a b = sub a (mul (unsigned_div a b) b)
