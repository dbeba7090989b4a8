(* Rationals, vectors and a type class: records, erased indices and dictionaries. *)
Require Import Extraction ExtrOcamlBasic QArith Qround Qabs List.
Require Vector.
Class Monoid A := { unit : A; combine : A -> A -> A }.
#[export] Instance sum : Monoid Q := { unit := 0; combine a b := Qred (a + b) }.
#[export] Instance both A B `(Monoid A) `(Monoid B) : Monoid (A * B) :=
  { unit := (unit, unit); combine a b := (combine (fst a) (fst b), combine (snd a) (snd b)) }.
Definition total {A} `{Monoid A} (l : list A) := fold_left combine l unit.
Definition inverse (n : nat) := 1 # Pos.of_nat n.
Definition results (_ : Datatypes.unit) : list Q :=
  let '(harmonic, squares) := total (map (fun n => (inverse n, inverse n ^ 2)) (seq 1 20)) in
  let v := Vector.of_list (map inverse (seq 1 6)) in
  harmonic :: squares :: inject_Z (Qceiling harmonic) :: Qred (Qabs (squares - harmonic))
  :: Vector.fold_left combine unit (Vector.map Qinv v) :: nil.
Extraction "rationals.ml" results.
