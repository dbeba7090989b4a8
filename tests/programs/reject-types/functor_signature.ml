module F : functor (X : sig end) -> sig val v : int end =
  functor (X : sig end) -> struct let v = "" end
