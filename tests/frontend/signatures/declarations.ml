type ('k, 'v) tree = Leaf | Node of ('k, 'v) tree * 'k * 'v * ('k, 'v) tree
type expression = Number of int | Variable of string | Add of expression * expression | Let of binding list * expression | Lambda of (string -> expression)
and binding = { name : string; mutable value : expression; location : int * int; comment : string option }
type empty = |
type +'a covariant
type (-'a, 'b) mixed
type _ anonymous = Anonymous
type shape = Circle of { radius : float } | Box of { width : float; mutable height : float }
type 'a mine = 'a list = [] | (::) of 'a * 'a mine
type secret = private int
type hidden = private A | B
type pair = Pair of (int * int)
exception Plain
exception Located of string * int
exception Detailed of { code : int }
exception Again = Not_found
