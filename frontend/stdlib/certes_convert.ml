(* The conversions that frontend/format.c writes into a format's expansion. Where a function takes
   a [sign], it is what stands before a number that is not negative: "", "+" or " ". *)

open Certes_primitive

external int64_of_int : int -> int64 = "int64_of_int"
external int_of_int64 : int64 -> int = "int_of_int64"
external int_of_int32 : int32 -> int = "%identity"
external and64 : int64 -> int64 -> int64 = "int64_land"
external shift64 : int64 -> int -> int64 = "int64_lsr"
external div64 : int64 -> int64 -> int64 = "int64_div"
external sub64 : int64 -> int64 -> int64 = "int64_sub"
external bits_of_float : float -> int64 = "bits_of_float"

(* Padding. A negative width, which only `*` can give, pads on the right. *)

let filler width c text = make (max 0 (width - length text)) c
let pad_right width text = text ^ filler (abs width) ' ' text
let pad_left width text = if width < 0 then pad_right width text else filler width ' ' text ^ text

(* The length of the sign, or else the "0x", that a number starts with. *)
let prefix_length text =
  match get text 0 with
  | '+' | '-' | ' ' -> 1
  | '0' when length text > 1 && (get text 1 = 'x' || get text 1 = 'X') -> 2
  | _ -> 0

let pad_zeros width text =
  if width < 0 then pad_right width text
  else
    let prefix = prefix_length text in
    sub text 0 prefix ^ filler width '0' text ^ sub text prefix (length text - prefix)

let at_least_digits count text = pad_zeros (abs count + prefix_length text) text
let signed sign text = if get text 0 = '-' then text else sign ^ text

(* Characters, strings and booleans *)

let char c = make 1 c
let quoted_char c = "'" ^ Char.escaped c ^ "'"
let quoted_string text = "\"" ^ String.escaped text ^ "\""
let bool = string_of_bool
let unprintable conversion : string = invalid_arg ("Printf: bad conversion " ^ conversion)
let character_set (_ : string) = unprintable "%["

(* Integers. For an unsigned conversion, each type is first widened with zeros. *)

external int : int -> string = "string_of_int"
external int32 : int32 -> string = "string_of_int"

let unsigned_int n = and64 (int64_of_int n) 0x7FFF_FFFF_FFFF_FFFFL
let unsigned_int32 n = int64_of_int (int_of_int32 n land 0xFFFF_FFFF)

(* [conversion] is one of u, o, x and X. *)
let unsigned conversion n =
  let base = match conversion with 'u' -> 10 | 'o' -> 8 | _ -> 16 in
  let symbols = if conversion = 'X' then "0123456789ABCDEF" else "0123456789abcdef" in
  let text = make 22 '0' in
  let rec digits at n =
    if n = 0 then sub text at (22 - at)
    else begin
      set text (at - 1) (get symbols (n mod base));
      digits (at - 1) (n / base)
    end
  in
  (* What is left after the last digit fits an int. *)
  let rest = int_of_int64 (div64 (shift64 n 1) (int64_of_int (base / 2))) in
  set text 21 (get symbols (int_of_int64 n - (rest * base)));
  digits 21 rest

let int64 n = if n < 0L then "-" ^ unsigned 'u' (sub64 0L n) else unsigned 'u' n

(* The `#` flag, on x, X and o; then on d, i and u. *)
let with_base prefix text = if text = "0" then text else prefix ^ text

let rec with_underscores text =
  let cut = length text - 3 in
  if cut <= prefix_length text then text
  else with_underscores (sub text 0 cut) ^ "_" ^ sub text cut 3

(* Floats *)

let float conversion precision x = format_float conversion (abs precision) x
let uppercase = String.uppercase_ascii

let special_float x =
  if x <> x then "nan" else if x > 0. then "infinity" else "neg_infinity"

let is_finite x = x -. x = 0.

(* %F *)
let ocaml_float sign precision x =
  if is_finite x then signed sign (valid_float_lexem (float 'g' precision x)) else special_float x

(* %h. A negative precision asks for just the digits that are needed. *)
let hex_float precision x =
  let bits = bits_of_float x in
  let sign = if bits < 0L then "-" else "" in
  if not (is_finite x) then sign ^ special_float (abs_float x)
  else
    let biased = int_of_int64 (shift64 bits 52) land 0x7FF in
    let exponent = if x = 0. then 0 else max biased 1 - 1023 in
    let mantissa = int_of_int64 bits land ((1 lsl 52) - 1) lor (min biased 1 lsl 52) in
    let rec needed count =
      if mantissa land ((1 lsl (52 - (4 * count))) - 1) = 0 then count else needed (count + 1)
    in
    let count = if precision < 0 then needed 0 else min precision 13 in
    let last_place = 1 lsl (52 - (4 * count)) in
    let kept = mantissa / last_place and twice_lost = 2 * (mantissa mod last_place) in
    let rounds_up = twice_lost > last_place || (twice_lost = last_place && kept land 1 = 1) in
    let digits = unsigned 'x' (int64_of_int (if rounds_up then kept + 1 else kept)) in
    let digits = pad_zeros (count + 1) digits in
    let fraction = sub digits 1 count ^ make (max 0 (precision - count)) '0' in
    let point = if fraction = "" then "" else "." in
    sign ^ "0x" ^ sub digits 0 1 ^ point ^ fraction ^ "p" ^ signed "+" (string_of_int exponent)

(* %#F *)
let ocaml_hex_float sign precision x =
  if is_finite x then signed sign (hex_float precision x) else special_float x

(* Scanning. Scanf makes its tokens from the text of the same format, so their kinds agree. *)

open Certes_format

let next tokens = match !tokens with token :: rest -> tokens := rest; token | [] -> assert false
let next_int tokens = match next tokens with Int n -> n | _ -> assert false
let next_int32 tokens = match next tokens with Int32 n -> n | _ -> assert false
let next_int64 tokens = match next tokens with Int64 n -> n | _ -> assert false
let next_float tokens = match next tokens with Float x -> x | _ -> assert false
let next_bool tokens = match next tokens with Bool b -> b | _ -> assert false
let next_char tokens = match next tokens with Char c -> c | _ -> assert false
let next_string tokens = match next tokens with String text -> text | _ -> assert false
