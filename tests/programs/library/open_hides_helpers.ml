(* Opening a module of the library brings in only the names that OCaml's has. *)

type shape = Leaf | Node of shape | Link | Stop | Bound | End | Text
type record = { size : int; items : int; store : int; front : int }

let drop = 1 and slice = 2 and outside = 3 and forward = 4 and text = 5 and balance = 6 and insert = 7
and grow = 8 and attach = 9 and to_channel = 10 and skip = 11 and current = 12 and below = 13 and write = 14

open Stdlib open List open Array open String open Bytes open Buffer open Queue open Stack open Hashtbl
open Printf open Scanf open Random open Float

module Names = Map.Make (String)
open Names

let shapes : shape list = Stdlib.List.rev (Stdlib.List.rev [ Leaf; Node Link; Stop; Bound; End; Text ])
let fields = { size = 1; items = 2; store = 3; front = 4 }

let () =
  printf "%d %d\n"
    (drop + slice + outside + forward + text + balance + insert + grow + attach + to_channel + skip + current + below + write)
    (Stdlib.List.length shapes + fields.size + fields.items + fields.store + fields.front)
