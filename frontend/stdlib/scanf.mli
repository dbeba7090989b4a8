(* Formatted input, from standard input, a string or a function. *)

module Scanning : sig
  type scanbuf
  type in_channel = scanbuf

  val stdin : in_channel
  val stdib : in_channel
  val from_string : string -> in_channel
  val from_function : (unit -> char) -> in_channel
  val from_channel : Stdlib.in_channel -> in_channel
  val end_of_input : in_channel -> bool
  val beginning_of_input : in_channel -> bool
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

exception Scan_failure of string

val bscanf : Scanning.in_channel -> ('a, 'b, 'a -> 'd, 'd) scanner
val sscanf : string -> ('a, 'b, 'a -> 'd, 'd) scanner
val scanf : ('a, 'b, 'a -> 'd, 'd) scanner
val fscanf : in_channel -> ('a, 'b, 'a -> 'd, 'd) scanner

val kscanf :
  Scanning.in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'a -> 'd, 'd) scanner

val ksscanf : string -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'a -> 'd, 'd) scanner
val unescaped : string -> string
