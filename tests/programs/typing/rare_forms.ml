(* The annotation of a binding operator describes the pattern, not the operand. *)
let ( let* ) = Option.bind
let () = Option.iter print_int (let* x : int = Some 1 in Some (x + 1))

(* With a constructor in the pattern, the type of the value chooses among fields of one name. *)
type first = { item : int option }
let first = { item = Some 3 }
type second = { item : string option }
let () = let { item = Some n } = first in print_int n

let () = print_int (List.fold_left ( *) 1 [ 2; 2 ])
let () = for (i) = 5 to 6 do print_int i done

type +!'a boxed = Box of 'a

module Grid = struct
  let ( .%() ) = Array.get
  let ( .%()<- ) = Array.set
end

let () =
  let cells = [| 0 |] in
  cells.Grid.%(0) <- 7;
  print_int cells.Grid.%(0)

let () = match [ 8 ] with List.( :: ) (n, _) -> print_int n | List.[] -> ()
let () = print_newline ()
