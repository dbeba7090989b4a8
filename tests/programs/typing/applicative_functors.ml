module type ORDERED = sig type t val compare : t -> t -> int end

module Bag (O : ORDERED) : sig
  type t
  exception Empty
  val empty : t
  val add : O.t -> t -> t
  val least : t -> O.t
  val adds : unit -> int
end = struct
  type t = Nil | Cons of { head : O.t; tail : t }
  exception Empty
  let count = ref 0
  let empty = Nil
  let rec insert x = function
    | Cons c when O.compare c.head x < 0 -> Cons { c with tail = insert x c.tail }
    | t -> Cons { head = x; tail = t }
  let add x t = incr count; insert x t
  let least = function Nil -> raise Empty | Cons { head; _ } -> head
  let adds () = !count
  let () = print_endline "applied"
end

module A = Bag (String)
module B = Bag (String)
module Wrapped (O : ORDERED) = struct
  module Inner = Bag (O)
  let single x = Inner.add x Inner.empty
end
module W = Wrapped (String)

let least (b : Bag(String).t) = A.least b

module S1 = Set.Make (Int)
module S2 = Set.Make (Int)

let () =
  print_endline (least (B.add "b" (A.add "c" (B.add "a" (W.single "d")))));
  Printf.printf "%d %d\n" (A.adds ()) (B.adds ());
  print_endline (try B.least A.empty with A.Empty -> "A's" | B.Empty -> "B's");
  print_int (S2.cardinal (S1.union (S1.singleton 1) (S2.singleton 2)));
  let local = let module S = Set.Make (Int) in S.of_list [1; 2; 3] in
  print_int (S1.cardinal local)
