(* Finite maps: the AVL functor, its facts, and positive tries. ExtrOcamlZInt makes Z an int. *)
Require Import Extraction ExtrOcamlBasic ExtrOcamlZInt ZArith List OrderedTypeEx FMapAVL FMapFacts FMapPositive.
Module M := FMapAVL.Make Z_as_OT.
Module P := FMapFacts.Properties M.
Open Scope Z_scope.
Definition bump k m := M.add k (1 + match M.find k m with Some n => n | None => 0 end) m.
Definition counts (keys : list Z) := fold_right bump (M.empty Z) keys.
Definition trie (keys : list Z) := fold_right (fun k => PositiveMap.add (Z.to_pos k) k) (PositiveMap.empty Z) keys.
Definition results (keys : list Z) : list (list (Z * Z)) :=
  let m := counts keys in
  M.elements m :: M.elements (P.filter (fun _ n => 20 <? n) (M.remove 4 m))
  :: M.elements (M.map2 (fun a b => match b with Some _ => None | None => a end) m (counts (1 :: 9 :: nil)))
  :: map (fun '(k, v) => (Zpos k, v)) (PositiveMap.elements (trie keys)) :: nil.
Extraction "fmapavl.ml" results.
