let bit b n = if b then n else 0

let char_of_ascii (Ascii.Ascii (a, b, c, d, e, f, g, h)) =
  char_of_int (bit a 1 + bit b 2 + bit c 4 + bit d 8 + bit e 16 + bit f 32 + bit g 64 + bit h 128)

let rec put = function
  | String.EmptyString -> print_newline ()
  | String.String (c, rest) -> print_char (char_of_ascii c); put rest

let () = put (Separate.result ())
