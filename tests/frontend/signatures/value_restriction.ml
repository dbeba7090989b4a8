let weak = ref []
let table = Hashtbl.create 1
let partial = List.map (fun x -> x)
let covariant = List.rev []
let later = ref None
let () = later := Some 1
let effectful = print_string ""; fun x -> x
let chosen = if !later = None then [] else []
let delayed = lazy []
let empty = [||]
let a, b = (fun x -> x), []
let local = let id x = x in id
let failed = fun () -> raise Exit
