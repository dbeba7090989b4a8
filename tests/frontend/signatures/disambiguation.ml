type a = { x : int; y : int }
type b = { x : float; z : int }
type c = { x : string }
type colour = Red | Green
type fruit = Apple | Green
let p = { x = 1; y = 2 }
let q = { x = 1.; z = 2 }
let r = { x = "" }
let f (v : a) = v.x
let g v = v.x
let h { x; y } = x + y
let i (v : b) = { v with x = 2. }
let j : colour -> int = function Green -> 1 | Red -> 2
let k = [Red; Green]
let l c = match c with Red -> 0 | Green -> 1
module M = struct type t = { u : int; v : int } type s = One | Two end
let m = { M.u = 1; v = 2 }
let n = { u = 1; M.v = 2 }
let o (r : M.t) = r.u
let s : M.s = Two
exception Clash
type w = Clash
let t () = raise Clash
type first = Same | Other and second = Same
let u = Same
