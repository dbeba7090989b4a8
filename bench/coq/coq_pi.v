(* Digits of pi by Machin's formula, on Coq's binary integers: one constructor for each bit. *)
Require Import Extraction ExtrOcamlBasic ExtrOcamlString ZArith DecimalString.
Open Scope Z_scope.
Definition arctan_inverse (scale x terms : Z) : Z :=
  let '(_, _, sum) := Z.iter terms
    (fun '(power, n, sum) => (Z.quot power (- x * x), n + 2, sum + Z.quot power n)) (scale / x, 1, 0) in sum.
Definition pi (digits : Z) :=
  let scale := 10 ^ (digits + 10) in
  (16 * arctan_inverse scale 5 digits - 4 * arctan_inverse scale 239 digits) / 10 ^ 10.
Definition result (_ : unit) := NilZero.string_of_int (Z.to_int (pi 820 mod 10 ^ 50)).
Extraction "coq_pi.ml" result.
