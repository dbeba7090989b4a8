module type SHOWN = sig type t val value : t val show : t -> string end
module type LIFT = functor (X : SHOWN) -> SHOWN

module Listed : LIFT = functor (X : SHOWN) -> struct
  type t = X.t list
  let value = [X.value; X.value]
  let show l = "[" ^ String.concat ";" (List.map X.show l) ^ "]"
end

module Twice (F : LIFT) (X : SHOWN) = F (F (X))
module One = struct type t = int let value = 1 let show = string_of_int end
module Nested = Twice (Listed) (One)

module Keys : sig
  type key
  val show : key -> string
  module Make (X : SHOWN) : sig val pair : key * X.t end
end = struct
  type key = Key of string
  let show (Key k) = k
  module Make (X : SHOWN) = struct let pair = (Key (X.show X.value), X.value) end
end

module Keyed = Keys.Make (One)

module Counter () = struct let n = ref 0 let next () = incr n; !n end
module C1 = Counter ()
module C2 = Counter ()

module type HAS = sig module M : SHOWN val other : M.t end
module Has : HAS with module M = One = struct module M = One let other = 2 end

module Longer : sig
  include module type of struct include List end
  val second : 'a list -> 'a
end = struct
  include List
  let second l = hd (tl l)
end

let () =
  print_endline (Nested.show Nested.value);
  print_endline (Keys.show (fst Keyed.pair) ^ string_of_int (snd Keyed.pair + 1));
  ignore (C1.next ());
  Printf.printf "%d %d\n" (C1.next ()) (C2.next ());
  print_endline (Has.M.show (Has.other + Has.M.value));
  print_endline (Longer.second (Longer.map string_of_int [1; 2]))
