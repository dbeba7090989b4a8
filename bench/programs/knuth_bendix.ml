(* Knuth-Bendix completion of the dihedral groups, from the axioms of a group and three relations.
   It is in the traditional style: association lists, and exceptions for failure. *)

type term = Var of int | Term of string * term list

exception Clash

let rec instance env = function
  | Var x as t -> ( try List.assoc x env with Not_found -> t)
  | Term (f, ts) -> Term (f, List.map (instance env) ts)

let rec variables = function Var x -> [ x ] | Term (_, ts) -> List.concat_map variables ts

let rec matching env pattern term =
  match (pattern, term) with
  | Var x, _ -> (
      match List.assoc x env with
      | earlier -> if earlier = term then env else raise Clash
      | exception Not_found -> (x, term) :: env)
  | Term (f, ps), Term (g, ts) when f = g -> List.fold_left2 matching env ps ts
  | _ -> raise Clash

let rec unifier env s t =
  match (instance env s, instance env t) with
  | s, t when s = t -> env
  | Var x, u | u, Var x ->
      if List.mem x (variables u) then raise Clash
      else (x, u) :: List.map (fun (y, v) -> (y, instance [ (x, u) ] v)) env
  | Term (f, ss), Term (g, ts) -> if f = g then List.fold_left2 unifier env ss ts else raise Clash

let rec rewrite_top term = function
  | [] -> raise Clash
  | (left, right) :: others -> (
      try instance (matching [] left term) right with Clash -> rewrite_top term others)

let rec normal rules = function
  | Var _ as t -> t
  | Term (f, ts) -> (
      let t = Term (f, List.map (normal rules) ts) in
      match rewrite_top t rules with u -> normal rules u | exception Clash -> t)

(* The weight order. The inverse weighs nothing, and is the greatest symbol. *)
let rec weight = function
  | Var _ -> 1
  | Term (f, ts) -> List.fold_left (fun w t -> w + weight t) (if f = "i" then 0 else 1) ts

let rank f = List.assoc f [ ("e", 0); ("a", 1); ("b", 2); ("*", 3); ("i", 4) ]
let uses x t = List.length (List.filter (( = ) x) (variables t))

let rec above s t =
  List.for_all (fun x -> uses x s >= uses x t) (variables t)
  && (weight s > weight t || (weight s = weight t && above_at_equal_weight s t))

and above_at_equal_weight s t =
  match (s, t) with
  | Var _, _ -> false
  | Term _, Var _ -> true
  | Term (f, ss), Term (g, ts) when f = g -> (
      match List.find_opt (fun (a, b) -> a <> b) (List.combine ss ts) with
      | Some (a, b) -> above a b
      | None -> false)
  | Term (f, _), Term (g, _) -> rank f > rank g

(* Each subterm that is no variable, with the function that puts another in its place. *)
let rec positions = function
  | Var _ -> []
  | Term (f, ts) as t ->
      let inside i child =
        let around u = Term (f, List.mapi (fun j other -> if i = j then u else other) ts) in
        List.map (fun (sub, plug) -> (sub, fun u -> around (plug u))) (positions child)
      in
      (t, Fun.id) :: List.concat (List.mapi inside ts)

let overlaps (l1, r1) (l2, r2) =
  let gap = 1 + List.fold_left max 0 (variables l1) in
  let apart = instance (List.map (fun x -> (x, Var (x + gap))) (variables l2)) in
  let l2 = apart l2 and r2 = apart r2 in
  positions l1
  |> List.filter_map (fun (sub, plug) ->
         match unifier [] sub l2 with
         | env -> Some (instance env (plug r2), instance env r1)
         | exception Clash -> None)

let oriented (s, t) =
  let left, right = if above s t then (s, t) else (t, s) in
  let env = List.mapi (fun i x -> (x, Var i)) (List.sort_uniq compare (variables left)) in
  if above left right then (instance env left, instance env right) else failwith "cannot orient"

let lighter (s, t) (u, v) = compare (weight s + weight t) (weight u + weight v)

let unjoined rules equations =
  List.map (fun (s, t) -> (normal rules s, normal rules t)) equations
  |> List.filter (fun (s, t) -> s <> t)

let rec complete count rules = function
  | [] -> (count, rules)
  | equation :: waiting -> (
      match unjoined rules [ equation ] with
      | [] -> complete count rules waiting
      | simplified :: _ ->
          let rule = oriented simplified in
          let kept, dropped = List.partition (fun (l, _) -> normal [ rule ] l = l) rules in
          let rules = List.map (fun (l, r) -> (l, normal (rule :: kept) r)) (rule :: kept) in
          let pairs = List.concat_map (fun old -> overlaps rule old @ overlaps old rule) rules in
          let fresh = List.stable_sort lighter (unjoined rules (dropped @ pairs)) in
          complete (count + 1) rules (List.merge lighter waiting fresh))

let ( ** ) s t = Term ("*", [ s; t ])
let e = Term ("e", [])
let a = Term ("a", [])
let b = Term ("b", [])
let rec power t n = if n = 1 then t else t ** power t (n - 1)

let dihedral n =
  let x = Var 0 and y = Var 1 and z = Var 2 in
  [ (e ** x, x); (Term ("i", [ x ]) ** x, e); ((x ** y) ** z, x ** y ** z) ]
  @ [ (b ** b, e); (a ** b ** a ** b, e); (power a n, e) ]

let () =
  for n = 3 to 12 do
    let count, rules = complete 0 [] (List.stable_sort lighter (dihedral n)) in
    let elements = List.init (2 * n) (fun k -> power a (k + 1) ** power b (1 + (k / n))) in
    let distinct = List.sort_uniq compare (List.map (normal rules) elements) in
    Printf.printf "D%d: %d rules of %d made, %d elements\n" n (List.length rules) count
      (List.length distinct)
  done
