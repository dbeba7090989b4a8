let rec nothings = None :: nothings
let same = List.tl nothings
let get () = same
let () = print_string (if List.hd (get ()) = None && List.hd same <> Some 1 then "yes" else "no")
