(* Code of the shapes that each transformation looks for, and near misses. *)

type tree = Leaf | Node of tree * int * tree
type cell = Nil | Cell of { mutable item : int; rest : cell }
type 'a order = { less : 'a -> 'a -> bool; least : 'a }
type knot = { name : string; hops : int; next : knot }
type self = Self of (self -> int -> int)

let n = Sys.opaque_identity 6
let show name value = Printf.printf "%s %d\n" name value

(* Specialising: the function argument is fixed in one recursion, and swapped in the other. *)
let rec fold f tree total =
  match tree with Leaf -> total | Node (l, x, r) -> fold f r (f x (fold f l total))

let rec alternate f g k x = if k = 0 then x else alternate g f (k - 1) (f x)
let rec grow d = if d = 0 then Leaf else Node (grow (d - 1), d, grow (max 0 (d - 2)))

let () =
  let scale = n + 1 in
  show "fold" (fold (fun x total -> (scale * x) + (2 * total)) (grow n) 0);
  show "alternate" (alternate succ (fun x -> 3 * x) n 1)

(* A record of functions, known at the top level. *)
let ints = { less = (fun a b -> a < b); least = min_int }
let rec greatest order = function
  | [] -> order.least
  | x :: rest -> let y = greatest order rest in if order.less x y then y else x

let () = show "greatest" (greatest ints [ 3; n; 4 ])

(* Tuples through loops and branches; parameters that swap. *)
let rec fibonacci (a, b) k = if k = 0 then a else fibonacci (b, a + b) (k - 1)
let rec swap a b k = if k = 0 then a - b else swap b a (k - 1)

let () =
  let low, high =
    List.fold_left
      (fun ((low, high) as range) x -> if x < low then (x, high) else if x > high then (low, x) else range)
      (n, n) [ 4; 9; 5; 2 ]
  in
  show "range" ((100 * low) + high);
  show "fibonacci" (fibonacci (0, 1) n);
  show "swap" (swap 1 10 (n + 1))

(* A match of a match, with handlers and mutable fields. *)
let halve x = if x land 1 = 0 then Some (x / 2) else if x > 100 then raise Exit else None
let first x = if x > 0 then Cell { item = x; rest = Nil } else Nil

let () =
  let describe x =
    match (try halve x with Exit -> Some (-1)) with Some half -> half + x | None -> 0
  in
  show "describe" (describe n + describe (n + 1) + describe (n + 101));
  show "cell" (match first n with Cell c -> c.item <- c.item + 1; c.item | Nil -> 0)

(* Refs as variables, across a handler; and one that a closure keeps. *)
let () =
  let steps = ref 0 and kept = ref 0 in
  let later = Sys.opaque_identity (fun () -> !kept) in
  (try
     while true do
       incr steps;
       kept := !kept + !steps;
       if !steps = n then raise Exit
     done
   with Exit -> steps := 2 * !steps);
  show "steps" (!steps + later ())

(* Local functions: continuations, mutual recursion, and lifting one out of another. *)
let () =
  let finish total = show "finish" (total + n) in
  let rec even k total = if k = 0 then finish total else odd (k - 1) (total + k)
  and odd k total = if k = 0 then finish (-total) else even (k - 1) total in
  even n 0

let nested base =
  let rec outer k =
    let rec inner j = if j = 0 then base + k else 1 + inner (j - 1) in
    if k = 0 then 0 else inner k + outer (k - 1)
  in
  outer n

let () = show "nested" (nested 10 + nested n)

(* Recursive blocks whose operands become constants or fields. *)
let ring hops = function
  | [] -> 0
  | name :: _ ->
      let rec a = { name; hops; next = b } and b = { name = "b"; hops = 1; next = a } in
      String.length a.next.next.name + a.hops + a.next.hops

let () = show "ring" (ring 5 [ "four" ])

(* Inlining that would never end. *)
let turn (Self f as self) k = if k = 0 then 0 else 1 + f self (k - 1)
let twice f x = f (f x)
let () = show "turn" (turn (Self turn) n); show "twice" (twice twice twice twice succ 0)
