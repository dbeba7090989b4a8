(* Unary numbers, with no mapping: bool, list, prod and sumbool are Coq's own. *)
Require Import Extraction Arith Bool List.
Import ListNotations.
Definition is_prime n := (1 <? n) && forallb (fun d => negb (n mod d =? 0)) (seq 2 (Nat.sqrt n - 1))%nat.
Definition results (_ : unit) : list (list nat) :=
  [ [ fact 7; Nat.gcd 1071 462; Nat.lcm 21 6; Nat.log2 1000; 3 ^ 7; Nat.lxor 300 77; Nat.shiftl 5 6 ];
    filter is_prime (seq 0 100);
    nodup Nat.eq_dec (map (fun n => n * n mod 17) (seq 0 30));
    map (fun '(a, b) => a * b) (list_prod [1; 2; 3] [10; 20]);
    map (@length _) (list_power [1; 2] [true; false]) ].
Extraction "arith_nat.ml" results.
