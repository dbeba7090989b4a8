(* ExtrOcamlNatInt: nat becomes int, and matching on it becomes a call of an inlined function.
   Also well-founded recursion, and dependent types whose proofs are erased. *)
Require Import Extraction ExtrOcamlBasic ExtrOcamlNatInt Arith List Euclid Recdef Lia.
Import ListNotations.
Function halvings (n : nat) {measure id n} : nat := if n <=? 1 then 0 else S (halvings (Nat.div2 n)).
Proof. intros n H. apply Nat.leb_gt in H. apply Nat.lt_div2. unfold id. lia. Qed.
Definition by_seven (n : nat) : nat * nat :=
  match eucl_dev 7 (Nat.lt_0_succ 6) n with divex _ _ q r _ _ => (q, r) end.
Fixpoint ackermann m := match m with
  | O => S
  | S m' => fix inner n := match n with O => ackermann m' 1 | S n' => ackermann m' (inner n') end
  end.
Definition compared a b := match lt_eq_lt_dec a b with inleft (left _) => 0 | inleft (right _) => 1 | inright _ => 2 end.
Definition results (n : nat) : list nat :=
  [ halvings n; fst (by_seven n); snd (by_seven n); ackermann 2 300; fact 15; compared n 3; list_sum (seq 0 n) ].
Extraction "natint.ml" results.
