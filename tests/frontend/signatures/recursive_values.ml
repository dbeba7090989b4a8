let rec ones = 1 :: ones
type node = { value : int; mutable next : node }
let rec a = { value = 1; next = b } and b = { value = 2; next = a }
type 'a stream = Cons of 'a * 'a stream Lazy.t
let rec zeros = Cons (0, lazy zeros)
let rec fib = let memo = Hashtbl.create 1 in fun n -> if n < 2 then n else (Hashtbl.replace memo n n; fib (n - 1))
let rec plain = 1 + 2
let rec pair = ((fun () -> snd pair + 1), 2)
