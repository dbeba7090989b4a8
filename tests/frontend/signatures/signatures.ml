module type STACK = sig
  type 'a t
  exception Empty
  val empty : 'a t
  val push : 'a -> 'a t -> 'a t
  val pop : 'a t -> 'a * 'a t
end
module Stack : STACK = struct
  type 'a t = 'a list
  exception Empty
  let empty = []
  let push x s = x :: s
  let pop = function [] -> raise Empty | x :: s -> (x, s)
  let hidden = 0
end
let s = Stack.push 1 Stack.empty
module Open : STACK with type 'a t = 'a Stack.t = Stack
module type SIZED = sig include STACK val size : 'a t -> int end
module type LISTS = STACK with type 'a t := 'a list
module Narrow : sig val id : int -> int val cell : int list ref end = struct let id x = x let cell = ref [] end
module Positive : sig type t = private int val make : int -> t end = struct type t = int let make = abs end
let n = (Positive.make 1 :> int) + 1
let l = ([Positive.make 1] :> int list)
module Shape : sig type t = private Dot | Line of int val line : t end = struct type t = Dot | Line of int let line = Line 1 end
let size = match Shape.line with Dot -> 0 | Line n -> n
module Units : sig type 'u t val make : int -> 'u t val cast : 'u t -> 'v t end = struct type 'u t = int let make x = x let cast x = x end
module Inline : sig type t = C of { x : int } exception E of { y : int } end = struct type t = C of { x : int } exception E of { y : int } end
module type OUTER = sig module type INNER = sig val x : int end module I : INNER end
module Outer : OUTER = struct module type INNER = sig val x : int end module I = struct let x = 1 end end
