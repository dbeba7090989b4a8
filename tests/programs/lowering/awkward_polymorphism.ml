(* Polymorphism where it meets weak types, modules, annotations and mutable state. *)
let cache = ref []
let remember x = cache := x :: !cache
let () = remember "a"; remember "b"; print_endline (String.concat "" !cache)

let rec length : 'a. 'a list -> int = function [] -> 0 | _ :: rest -> 1 + length rest
let rec last : type a. a -> a list -> a = fun d -> function [] -> d | x :: rest -> last x rest
let () = Printf.printf "%d %d %d %s\n" (length [ 1 ]) (length [ ""; "" ]) (last 0 [ 1; 2 ]) (last "d" [])

module Stack : sig type 'a t val empty : 'a t val push : 'a -> 'a t -> 'a t val size : 'a t -> int val ints : int t -> int t end = struct
  type 'a t = { items : 'a list; size : int }
  let empty = { items = []; size = 0 }
  let push x s = { items = x :: s.items; size = s.size + 1 }
  let size s = s.size
  let ints s = s
end
let () = Stack.(Printf.printf "%d %d\n" (size (ints (push 1 empty))) (size (push "" (push "" empty))))

module Order : sig val compare : int -> int -> int val equal : string -> string -> bool end = struct let compare = compare let equal = ( = ) end
let () = Printf.printf "%d %b\n" (Order.compare 1 2) (Order.equal "a" "a")

module type MONAD = sig type 'a t val return : 'a -> 'a t val bind : 'a t -> ('a -> 'b t) -> 'b t end
module Traverse (M : MONAD) = struct
  let ( let* ) = M.bind
  let rec map f = function [] -> M.return [] | x :: rest -> let* y = f x in let* ys = map f rest in M.return (y :: ys)
end
module State = struct type 'a t = int -> 'a * int let return x s = (x, s) let bind m f s = let x, s = m s in f x s end
module Identity = struct type 'a t = 'a let return x = x let bind x f = f x end
module S = Traverse (State)
module I = Traverse (Identity)
let () = List.iter print_string (fst (S.map (fun x s -> (x ^ string_of_int s, s + 1)) [ "a"; "b" ] 0)); List.iter print_int (I.map succ [ 1; 2 ]); print_newline ()

type 'a phantom = int
type 'unit measure = Measure of float
let forget (x : 'a phantom) : 'b phantom = x
let recast (Measure x) = Measure x
let () = let (Measure m : string measure) = recast (Measure 1. : int measure) in Printf.printf "%d %.0f\n" (forget (3 : string phantom)) m

module Original = struct type 'a t = Leaf | Node of { mutable item : 'a; next : 'a t } type 'a r = { field : 'a } end
type 'a copy = 'a Original.t = Leaf | Node of { mutable item : 'a; next : 'a copy }
type 'a r = 'a Original.r = { field : 'a }
let set x = function Node n -> n.item <- x | Leaf -> ()
let get d = function Original.Node { item; _ } -> item | Original.Leaf -> d
let () = let n = Node { item = 1; next = Leaf } and s = Original.Node { item = ""; next = Leaf } in
  set 2 n; set "s" s; Printf.printf "%d %s %b\n" (get 0 n) (get "" s) ({ field = 1 } = { Original.field = 1 })

let make_counter () = let n = ref 0 in let tick x = incr n; (x, !n) in
  let _, a = tick "a" in let _, b = tick 1. in a + (10 * b)
let () = print_int (make_counter ()); print_newline ()

let ({ contents = total } as cell), nothing = (ref 5, None)
let () = incr cell; Printf.printf "%d %d %b\n" total !cell (nothing = Some 1)

let immediate = (fun (type a) (x : a) -> let module M = struct type t = T of a end in match M.T x with M.T y -> y) 6
let () = print_int immediate; print_newline ()

let pick flag = let choose = if flag then fun a _ -> a else fun _ b -> b in (choose 1 2, choose "a" "b")
let () = let n, s = pick false in Printf.printf "%d%s\n" n s

let guard_once = let chosen = if (print_string "once "; true) then fun x -> x else fun x -> x in chosen 7
let rec add = ( + )
let rec forever () = forever ()
let () = print_int (if guard_once > 0 then add guard_once 1 else forever ()); print_newline ()

type never = |
let absurd : never -> 'a = function _ -> .
let value = function Ok v -> v | Error e -> absurd e
let () = Printf.printf "%d %b\n" (value (Ok 9)) ((Ok 1 : (int, never) result) = Ok 1)
