let ( >>= ) o f = match o with None -> None | Some x -> f x
let ( let* ) = ( >>= )
let ( let+ ) o f = Option.map f o
let ( and+ ) a b = match a, b with Some a, Some b -> Some (a, b) | _ -> None
let sum a b c = let+ a = a and+ b = b and+ c = c in a + b + c
let chain a = let* x = a in let* y = x in Some (y, y)
let ( mod ) a b = a - b
let ( .%() ) l i = List.nth l i
let third l = l.%(2)
let a_function_with_a_long_type first second third fourth fifth sixth seventh = (first second, third fourth, [fifth sixth], ref seventh)
