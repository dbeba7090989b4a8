module A = struct type t = int let x : t = 1 module B = struct type u = U of t let y = U x end end
module C = A.B
module D = struct include A let z = x end
let v = A.B.y
open A
let w = x
let local = A.B.(y, U 2)
let pattern A.B.(U n) = n
module Empty = struct end
open struct let helper x = x end
let helped = helper 1
let shadowed = 1
let shadowed = "again"
