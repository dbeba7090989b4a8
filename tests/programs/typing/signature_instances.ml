(* A signature may give a value a less general type, or a type that hides its variables. *)
module Narrow : sig
  val id : int -> int
  val pair : 'a -> 'a -> 'a * 'a
  val cell : string list ref
  type 'unit length
  val metres : float -> string length
  val convert : 'a length -> 'b length
  val value : 'a length -> float
  type id = private int
  val next : unit -> id
  exception Failed of int
  val fail : unit -> 'a
end = struct
  let id x = x
  let pair a b = (b, a)
  let cell = ref []
  type 'unit length = float
  let metres x = x
  let convert x = x
  let value x = x
  type id = int
  let next = let n = ref 0 in fun () -> incr n; !n
  exception Inner of int
  exception Failed = Inner
  let fail () = raise (Inner 3)
end

module Narrower : sig val pair : char -> char -> char * char end = Narrow

module Colour = struct type t = Red | Mixed of { parts : t list } end
type colour = Colour.t = Red | Mixed of { parts : colour list }

let rec count = function
  | Red -> 1
  | Mixed { parts } -> List.fold_left (fun n c -> n + count c) 0 parts

let () =
  Narrow.cell := ["a"];
  print_int (Narrow.id 1 + List.length !Narrow.cell);
  print_string (fst (Narrow.pair "x" "y"));
  print_char (fst (Narrower.pair 'p' 'q'));
  print_float Narrow.(value (convert (metres 2.5) : int length));
  List.iter print_int ([Narrow.next ()] :> int list);
  print_int (try Narrow.fail () with Narrow.Failed n -> n);
  print_int (count (Colour.Mixed { parts = [Red; Colour.Red] }))
