let state = ref 0
let pick = match state with { contents = 0 } -> incr state; (fun x _ -> x) | _ -> fun _ y -> y
let () = print_int (pick 1 2); print_string (pick "a" "b")
