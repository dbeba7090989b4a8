(* Coq's AVL sets and merge sort, over binary integers. *)
Require Import Extraction ExtrOcamlBasic ExtrOcamlString ZArith List Orders MSetAVL Sorting.Mergesort DecimalString.
Module S := MSetAVL.Make Z.
Module Descending <: TotalLeBool.
  Definition t := Z.
  Definition leb a b := Z.leb b a.
  Theorem leb_total : forall a b, leb a b = true \/ leb b a = true.
  Proof. intros. unfold leb. rewrite !Z.leb_le. apply Z.le_ge_cases. Qed.
End Descending.
Module Sorter := Sort Descending.
Open Scope Z_scope.
Definition numbers (count seed : Z) : list Z :=
  snd (Z.iter count (fun '(x, l) => (Z.land (x * 141 + 28411) 131071, x :: l)) (seed, nil)).
Definition round (sum seed : Z) : Z :=
  let l := numbers 5000 seed in
  let a := fold_right S.add S.empty l in
  let b := fold_right S.add S.empty (map Z.div2 (Sorter.sort l)) in
  S.fold Z.add (S.union (S.inter a b) (S.fold S.remove a b)) sum.
Definition result (_ : unit) := NilZero.string_of_int (Z.to_int (fold_left round (numbers 4 1) 0)).
Extraction "coq_sets.ml" result.
