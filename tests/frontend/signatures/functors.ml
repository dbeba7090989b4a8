module type ORDERED = sig type t val compare : t -> t -> int end
module type SET = sig type elt type t val empty : t val add : elt -> t -> t end
module Make (O : ORDERED) : SET with type elt = O.t = struct
  type elt = O.t
  type t = Leaf | Node of t * elt * t
  let empty = Leaf
  let add x t = Node (t, x, Leaf)
end
module Ints = Make (struct type t = int let compare = compare end)
module A = Make (String)
module B = Make (String)
let shared = B.add "b" (A.add "a" A.empty)
let by_path (s : Make(String).t) = A.add "c" s
module Pair (X : ORDERED) (Y : ORDERED) = struct
  type t = X.t * Y.t
  let compare (a, b) (c, d) = if X.compare a c = 0 then Y.compare b d else 1
end
module P = Pair (Int) (Char)
module Deep = Make (Pair (Int) (String))
let deep = Deep.add (1, "") Deep.empty
module Fresh () : sig type t val v : t end = struct type t = int let v = 0 end
module F1 = Fresh ()
module Wrap (O : ORDERED) = struct module S = Make (O) let single x = S.add x S.empty end
module W = Wrap (String)
let wrapped = A.add "" (W.single "")
