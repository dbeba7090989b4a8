type 'a bag = { mutable count : int; items : 'a list }
let bag = { count = 0; items = [] }
let get () = bag
let () = (get ()).count <- List.length (1 :: bag.items); print_int bag.count
