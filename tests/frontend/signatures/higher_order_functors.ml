module type T = sig type t val v : t end
module type MAKER = functor (X : T) -> T with type t = X.t list
module Listed : MAKER = functor (X : T) -> struct type t = X.t list let v = [X.v] end
module Twice (F : MAKER) (X : T) = F (F (X))
module One = struct type t = int let v = 1 end
module R = Twice (Listed) (One)
let r = List.concat R.v
module Library : sig
  type key
  val key : key
  module Make (X : T) : sig val pair : key * X.t end
end = struct
  type key = string
  let key = "k"
  module Make (X : T) = struct let pair = (key, X.v) end
end
module L = Library.Make (One)
let same = fst L.pair = Library.key
