module M = struct type t = A end
open M
let a = A
type t = A
let same = (a : t)
