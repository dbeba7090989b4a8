type point = int * int
type 'a pair = 'a * 'a
type env = (string * int) list
type 'a id = 'a
type 'a phantom = int
let origin : point = (0, 0)
let swap ((a, b) : 'x pair) : 'x pair = (b, a)
let move (x, y) (p : point) = (x + fst p, y + snd p)
let rec find (e : env) k = match e with [] -> 0 | (a, v) :: r -> if a = k then v else find r k
let twice e = find e "a" + find e "b"
let through (x : 'a) : 'a id = x
let cast (x : 'a phantom) : 'b phantom = x
let any (l : _ list) = List.length l
let same (x : 'b) (y : 'b) z = (x, y, z)
