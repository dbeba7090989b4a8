(* The MD5 digest of RFC 1321, with which Random spreads a seed. Words are 32 bits of an int. *)

let word n = n land 0xFFFF_FFFF
let sines = Array.init 64 (fun i -> int_of_float (ldexp (abs_float (sin (float (i + 1)))) 32))
let rotations = [| 7; 12; 17; 22; 5; 9; 14; 20; 4; 11; 16; 23; 6; 10; 15; 21 |]

let word_at text i =
  let byte n = Char.code text.[i + n] lsl (8 * n) in
  byte 0 lor byte 1 lor byte 2 lor byte 3

let little_endian size n =
  String.init size (fun byte -> Char.unsafe_chr ((n lsr (8 * byte)) land 255))

(* Mixes the 64 bytes of [text] at [start] into the four words of [state]. *)
let absorb state text start =
  let rec step i a b c d =
    if i = 64 then Array.iteri (fun k n -> state.(k) <- word (state.(k) + n)) [| a; b; c; d |]
    else
      let mixed, source =
        match i / 16 with
        | 0 -> ((b land c) lor (lnot b land d), i)
        | 1 -> ((d land b) lor (lnot d land c), (5 * i) + 1)
        | 2 -> (b lxor c lxor d, (3 * i) + 5)
        | _ -> (c lxor (b lor lnot d), 7 * i)
      in
      let sum = word (a + mixed + sines.(i) + word_at text (start + (4 * (source land 15)))) in
      let turn = rotations.((4 * (i / 16)) + (i land 3)) in
      step (i + 1) d (word (b + ((sum lsl turn) lor (sum lsr (32 - turn))))) b c
  in
  step 0 state.(0) state.(1) state.(2) state.(3)

let digest text =
  let size = String.length text in
  let padded =
    text ^ "\128" ^ String.make ((55 - size) land 63) '\000' ^ little_endian 8 (8 * size)
  in
  let state = [| 0x67452301; 0xEFCDAB89; 0x98BADCFE; 0x10325476 |] in
  for block = 0 to (String.length padded / 64) - 1 do absorb state padded (64 * block) done;
  Array.fold_left (fun bytes n -> bytes ^ little_endian 4 n) "" state
