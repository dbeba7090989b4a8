(* The old name of Stdlib, which the code that Coq extracts still uses. *)

include Stdlib
