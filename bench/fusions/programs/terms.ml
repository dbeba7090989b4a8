(* Symbolic work: unification, normal forms of formulas, and unary numbers. *)

type term = Variable of int | Node of string * term list

exception Clash

let rec walk bindings = function
  | Variable v as term -> (
      match List.assoc_opt v bindings with Some bound -> walk bindings bound | None -> term)
  | term -> term

let rec occurs bindings v term =
  match walk bindings term with
  | Variable other -> v = other
  | Node (_, children) -> List.exists (occurs bindings v) children

let rec unify bindings a b =
  match (walk bindings a, walk bindings b) with
  | Variable v, Variable w when v = w -> bindings
  | Variable v, term | term, Variable v ->
      if occurs bindings v term then raise Clash else (v, term) :: bindings
  | Node (f, xs), Node (g, ys) ->
      if f = g && List.length xs = List.length ys then List.fold_left2 unify bindings xs ys
      else raise Clash

let rec term seed depth =
  if depth = 0 || seed mod 7 = 0 then Variable (seed mod 23)
  else Node ("f", List.init 2 (fun i -> term (((seed * 5) + i + 1) mod 1009) (depth - 1)))

type formula = Atom of int | Not of formula | And of formula * formula | Or of formula * formula

let rec push_not = function
  | Not (Not f) -> push_not f
  | Not (And (a, b)) -> Or (push_not (Not a), push_not (Not b))
  | Not (Or (a, b)) -> And (push_not (Not a), push_not (Not b))
  | And (a, b) -> And (push_not a, push_not b)
  | Or (a, b) -> Or (push_not a, push_not b)
  | literal -> literal

let rec holds world = function
  | Atom i -> (world lsr i) land 1 = 1
  | Not f -> not (holds world f)
  | And (a, b) -> holds world a && holds world b
  | Or (a, b) -> holds world a || holds world b

let rec formula n =
  if n < 2 then Atom (n + 1) else Not (And (formula (n - 1), Or (Atom (n mod 9), formula (n - 2))))

type nat = Zero | Next of nat

let rec plus a b = match a with Zero -> b | Next a -> Next (plus a b)
let rec product a b = match a with Zero -> Zero | Next a -> plus b (product a b)
let rec at_most a b = match (a, b) with Zero, _ -> true | _, Zero -> false | Next a, Next b -> at_most a b
let rec nat n = if n = 0 then Zero else Next (nat (n - 1))

let () =
  let count = ref 0 and f = formula 14 in
  for i = 1 to 8000 do
    try count := !count + List.length (unify [] (term i 4) (term (i + 3) 4)) with Clash -> ()
  done;
  for world = 0 to 300 do
    if holds world (push_not f) && push_not (Not (Not f)) = push_not f then incr count
  done;
  for n = 1 to 100 do
    if at_most (product (nat n) (nat n)) (product (nat 70) (nat 70)) then incr count
  done;
  Printf.printf "%d\n" !count
