(* Separate Extraction: one .ml and one .mli for each Coq library that is used. Among them are
   List and String, which hide OCaml's modules of those names. *)
Require Import Extraction ExtrOcamlBasic ZArith List String DecimalString Sorting.Mergesort Orders.
Module ZOrder <: TotalLeBool.
  Definition t := Z.
  Definition leb := Z.leb.
  Theorem leb_total : forall a b, leb a b = true \/ leb b a = true.
  Proof. intros. unfold leb. rewrite !Z.leb_le. apply Z.le_ge_cases. Qed.
End ZOrder.
Module ZSort := Sort ZOrder.
Definition show (z : Z) := NilZero.string_of_int (Z.to_int z).
Definition result (_ : unit) : string :=
  concat " " (map show (ZSort.sort (map (fun n => (-7) ^ Z.of_nat n)%Z (seq 0 30)))).
Separate Extraction result.
