(* Red-black sets, and sets of sets: one functor applied to the result of another. *)
Require Import Extraction ExtrOcamlBasic NArith List MSetRBT MSetList.
Module Numbers := MSetRBT.Make N.
Module Families := MSetList.Make Numbers.
Open Scope N_scope.
Definition below (n : N) := map N.of_nat (seq 0 (N.to_nat n)).
Definition residues n step := fold_right (fun i => Numbers.add (i * step mod n)) Numbers.empty (below n).
Definition subgroups (_ : unit) : list (list N) := map Numbers.elements
  (Families.elements (fold_right (fun step => Families.add (residues 36 step)) Families.empty (below 36))).
Extraction "msetrbt.ml" subgroups.
