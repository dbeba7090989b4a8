type colour = Green | Red
type fruit = Green
let name : colour -> string = fun _ -> ""
let a = Green |> name
let b = name @@ Green
let c = "%d" |> Printf.sprintf
let add ~x y = x + y
let d = 1 |> add
type first = Box of int
type second = Box of string
let unbox (v : first) = let (Box n) = v in n
