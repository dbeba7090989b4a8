(* Coinductive types, which become lazy values and recursive definitions of them. *)
Require Import Extraction ExtrOcamlBasic NArith List Streams StreamMemo.
Open Scope N_scope.
CoFixpoint from (n : N) : Stream N := Cons n (from (n + 1)).
CoFixpoint fibonacci (a b : N) : Stream N := Cons a (fibonacci b (a + b)).
CoFixpoint tick : Stream N := Cons 0 tock with tock : Stream N := Cons 1 tick.
Fixpoint take {A} (n : nat) (s : Stream A) : list A :=
  match n with O => nil | S m => hd s :: take m (tl s) end.
CoInductive tree := Fork : N -> tree -> tree -> tree.
CoFixpoint numbered n := Fork n (numbered (2 * n)) (numbered (2 * n + 1)).
Fixpoint level (depth : nat) (t : tree) : list N :=
  match depth, t with O, Fork n _ _ => n :: nil | S d, Fork _ l r => level d l ++ level d r end.
Definition squares := memo_list N (fun n => N.square (N.of_nat n)).
Definition results (_ : unit) : list (list N) :=
  take 20 (fibonacci 0 1) :: take 7 tick :: take 8 (zipWith N.mul (from 1) (map N.double tock))
  :: (Str_nth 80 (fibonacci 0 1) :: memo_get N 30 squares :: nil) :: level 3 (numbered 1) :: nil.
Extraction "streams.ml" results.
