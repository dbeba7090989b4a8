(* Enough of Obj for the prelude of the code that Coq extracts. [repr] forgets its argument, and a
   program that can reach [magic] or [obj] is refused. *)

type t

external repr : 'a -> t = "%obj_repr"
external magic : 'a -> 'b = "%obj_magic"
external obj : t -> 'a = "%obj_obj"
