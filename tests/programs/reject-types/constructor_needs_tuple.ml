type t = Pair of int * int
let p = (1, 2)
let v = Pair p
