let depth = 1
type 'a nest = Flat of 'a | Deep of ('a * 'a) nest
let () = match Deep (Flat (1, 2)) with Flat _ -> () | Deep _ -> print_int depth
