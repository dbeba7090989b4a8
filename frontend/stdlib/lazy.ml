(* Computations that run at most once, when first forced. *)

type 'a t = 'a lazy_t

exception Undefined = CamlinternalLazy.Undefined

external force : 'a t -> 'a = "%lazy_force"
external force_val : 'a t -> 'a = "%lazy_force"
external is_val : 'a t -> bool = "%lazy_is_val"
external from_val : 'a -> 'a t = "%lazy_from_val"

let from_fun f : 'a t = lazy (f ())
let lazy_from_fun = from_fun
let lazy_from_val = from_val
let lazy_is_val = is_val
let map f delayed : 'b t = lazy (f (force delayed))
let map_val f delayed = if is_val delayed then from_val (f (force delayed)) else map f delayed
