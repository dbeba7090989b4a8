let f ~x ~y = x + y
let g : int -> int -> int = f
