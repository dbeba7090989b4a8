let range ?(step = 1) ~first ~last () = (last - first) / step
let a = range ~last:9 ~first:1 ()
let b = range ~last:9
let c = range ?step:None ~first:1
let d ?step () = range ?step ~first:1 ~last:2 ()
let minus ~x ~y = x - y
let e = minus 1 2
let f = minus ~y:1
let apply g = g ~a:1 ~b:2 ()
let greet ?(prefix = "hello ") name = prefix ^ name
let g = List.map greet ["a"]
let h = "a" |> greet
let rec count ?(sum = 0) = function [] -> sum | x :: r -> count ~sum:(sum + x) r
let rec even ~n = n = 0 || odd () ~n:(n - 1) and odd ~n () = n <> 0 && even ~n:(n - 1)
let named ~key:(a, b) ?option:(c : int option) () = a + b, c
let typed : ?x:int -> y:int -> unit -> int = fun ?(x = 0) ~y () -> x + y
