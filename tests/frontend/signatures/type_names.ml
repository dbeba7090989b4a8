(* A type takes the name of an abbreviation that it meets, even if it is already known. *)
type name = string
type number = int
type expr = Var of name | Num of number | Add of expr * expr

let positive n = if n > 0 then Num n else Num 0
let noisy x = print_string x; Var x
let name_of = function Num _ -> "" | Var x -> x | Add _ -> "+"
let rec eval env = function Add (a, b) -> eval env a + eval env b | Num n -> n | Var x -> List.assoc x env

module Names = Map.Make (String)

let find key map = print_string key; Names.find key map
let line format = Printf.printf (format ^^ "\n")

type +!'a marked

module Opened = struct
  open List

  let singleton x = [ x ]
end

(* A type that a later one hides is numbered. *)
type t = A

let a = A

module Inner = struct
  type t = B

  let outer = a
end

type 'a list = Nil | Cons of 'a * 'a list

let rec convert = function Nil -> [] | Cons (head, tail) -> head :: convert tail

module Next (X : sig type t = int end) = struct
  let next (x : X.t) = x + 1
end

module Applied = Next (struct type t = int end)
