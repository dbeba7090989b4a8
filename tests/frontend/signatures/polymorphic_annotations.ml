let id : 'a. 'a -> 'a = fun x -> x
let rec length : 'a. 'a list -> int = function [] -> 0 | _ :: r -> 1 + length r
let rec last : type e. e list -> e option = function [] -> None | [x] -> Some x | _ :: r -> last r
let pick (type a) (x : a) (y : a) = if x < y then x else y
let rec ping : 'a. 'a -> int -> 'a = fun x n -> if n = 0 then x else pong x (n - 1)
and pong : 'a. 'a -> int -> 'a = fun x n -> ping x n
let unique (type t) compare (l : t list) =
  let module S = Set.Make (struct type nonrec t = t let compare = compare end) in
  S.elements (S.of_list l)
let search (type r) (p : r -> bool) l =
  let exception Found of r in
  try List.iter (fun x -> if p x then raise (Found x)) l; None with Found x -> Some x
