type t = private int
let v = (1 :> t)
