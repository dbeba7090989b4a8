(* Past the first few, `open`s are found through an index. The latest must still win. *)
module A = struct let x = "a" let only_a = "A" end
module B = struct let x = "b" end
module Empty = struct end

open A
open Empty open Empty open Empty open Empty open Empty open Empty open Empty open Empty open Empty
let () = print_string x
open B
open Empty open Empty open Empty
let () = print_string x; print_string only_a

module Later (_ : sig end) = struct let () = print_string x end

open A
open Empty open Empty open Empty
let () = print_string x; B.(Empty.(Empty.(print_string x))); print_string x
let x = "own"
open Empty
let () = print_string x

module Applied = Later (Empty)

let () = print_newline ()
