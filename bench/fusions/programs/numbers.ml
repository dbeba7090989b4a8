(* Number theory on machine integers, and long arithmetic on arrays and lists of digits. *)

let rec gcd a b = if b = 0 then a else gcd b (a mod b)

let rec power base exponent modulus =
  if exponent = 0 then 1
  else
    let half = power (base * base mod modulus) (exponent / 2) modulus in
    if exponent land 1 = 1 then half * base mod modulus else half

let is_prime n =
  let rec has_no_factor d = d * d > n || (n mod d <> 0 && has_no_factor (d + 2)) in
  n = 2 || (n > 2 && n mod 2 = 1 && has_no_factor 3)

let rec collatz n = if n = 1 then 0 else 1 + collatz (if n mod 2 = 0 then n / 2 else (3 * n) + 1)

let rec ackermann m n =
  if m = 0 then n + 1
  else if n = 0 then ackermann (m - 1) 1
  else ackermann (m - 1) (ackermann m (n - 1))

let rec hanoi n from onto via =
  if n = 0 then 0 else hanoi (n - 1) from via onto + 1 + hanoi (n - 1) via onto from

let rec times factor carry = function
  | [] -> if carry = 0 then [] else (carry mod 10_000) :: times factor (carry / 10_000) []
  | digit :: rest ->
      let product = (digit * factor) + carry in
      (product mod 10_000) :: times factor (product / 10_000) rest

let square digits =
  let result = Array.make (2 * Array.length digits) 0 in
  Array.iteri
    (fun i a -> Array.iteri (fun j b -> result.(i + j) <- result.(i + j) + (a * b)) digits)
    digits;
  result

let checksum bytes =
  let sum = ref 0xffffffff in
  for i = 0 to Bytes.length bytes - 1 do
    sum := !sum lxor Char.code (Bytes.get bytes i);
    for _ = 0 to 7 do
      sum := if !sum land 1 <> 0 then 0xedb88320 lxor (!sum lsr 1) else !sum lsr 1
    done
  done;
  !sum

let () =
  let total = ref 0 and factorial = ref [ 1 ] in
  for n = 1 to 20_000 do
    total := !total + gcd n 832_040 + power 3 n 1_000_003 + collatz (1 + (n mod 50));
    if is_prime ((5 * n) + 2) then incr total
  done;
  for n = 1 to 1000 do
    factorial := times n 0 !factorial
  done;
  Printf.printf "%d %d %d %d %d\n" !total (ackermann 3 6) (hanoi 18 1 2 3)
    (square (Array.of_list !factorial)).(700)
    (checksum (Bytes.make 50_000 'x'))
