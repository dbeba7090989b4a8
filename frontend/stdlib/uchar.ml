type t = int

let min = 0
let max = 0x10FFFF
let bom = 0xFEFF
let rep = 0xFFFD

(* The surrogates, which are not scalar values, lie between these two. *)
let before_gap = 0xD7FF
let after_gap = 0xE000

let succ u =
  if u = max then invalid_arg "U+10FFFF has no successor"
  else if u = before_gap then after_gap
  else u + 1

let pred u =
  if u = min then invalid_arg "U+0000 has no predecessor"
  else if u = after_gap then before_gap
  else u - 1

let rec hex n =
  (if n lsr 4 = 0 then "" else hex (n lsr 4))
  ^ Certes_primitive.sub "0123456789ABCDEF" (n land 15) 1

let is_valid n = (n >= min && n <= before_gap) || (n >= after_gap && n <= max)
let of_int n = if is_valid n then n else invalid_arg (hex n ^ " is not an Unicode scalar value")
let unsafe_of_int (n : int) = n
let to_int (u : t) = u
let is_char u = u < 256
let of_char = int_of_char

let to_char u =
  if is_char u then char_of_int u
  else invalid_arg ((if u < 0x1000 then "U+0" else "U+") ^ hex u ^ " is not a latin1 character")

let unsafe_to_char u = Certes_primitive.as_char (u land 255)
let equal (a : t) b = a = b
let compare (a : t) b = compare a b
let hash = to_int
