let show = Printf.sprintf "%d: %s"
let log fmt = Printf.printf fmt
let fail fmt = Printf.ksprintf failwith fmt
let pair out (a, b) = Printf.fprintf out "(%d, %f)" a b
let nested p = Printf.printf "%a%!" pair p
let choose b = Printf.printf (if b then "%d" else "%3d")
let stored : (int -> string, unit, string) format = "%x"
let read s = Scanf.sscanf s "%d %s" (fun a b -> (a, b))
