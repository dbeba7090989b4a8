(* Characters, which are bytes. *)

type t = char

external code : char -> int = "%identity"
external unsafe_chr : int -> char = "%identity"
external equal : t -> t -> bool = "eq"

let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else unsafe_chr n
let compare (a : t) (b : t) = code a - code b
let lowercase_ascii c = if c >= 'A' && c <= 'Z' then unsafe_chr (code c + 32) else c
let uppercase_ascii c = if c >= 'a' && c <= 'z' then unsafe_chr (code c - 32) else c

(* These two deprecated functions take their argument as Latin-1. *)
let lowercase = function
  | ('\192' .. '\214' | '\216' .. '\222') as c -> unsafe_chr (code c + 32)
  | c -> lowercase_ascii c

let uppercase = function
  | ('\224' .. '\246' | '\248' .. '\254') as c -> unsafe_chr (code c - 32)
  | c -> uppercase_ascii c

let escaped = function
  | '\'' -> "\\'"
  | '\\' -> "\\\\"
  | '\n' -> "\\n"
  | '\t' -> "\\t"
  | '\r' -> "\\r"
  | '\b' -> "\\b"
  | ' ' .. '~' as c -> Certes_primitive.make 1 c
  | c -> "\\" ^ Certes_primitive.sub (string_of_int (1000 + code c)) 1 3
