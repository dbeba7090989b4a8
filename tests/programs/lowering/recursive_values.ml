let rec take n = function x :: rest when n > 0 -> x :: take (n - 1) rest | _ -> []
let show l = List.iter print_int (take 7 l); print_newline ()

let rec ones = 1 :: ones
let rec ping = 1 :: 2 :: pong and pong = (print_string "effect "; 3) :: ping
let () = show ones; show ping; show pong
let cycle a b = let rec l = a :: b :: l in l
let () = show (cycle 4 5); print_endline (List.nth (cycle "a" "b") 5)

type node = { id : int; mutable next : node; greet : unit -> string }
let rec a = { next = b; id = 1; greet = (fun () -> describe a.next) }
and b = { id = 2; next = a; greet = (fun () -> describe b) }
and describe node = "node " ^ string_of_int node.id
let () = print_endline (a.greet ()); b.next <- b; print_endline (a.next.next.greet ())

let rec fib = let table = Hashtbl.create 16 in
  fun n -> match Hashtbl.find_opt table n with
    | Some v -> v
    | None -> let v = if n < 2 then n else fib (n - 1) + fib (n - 2) in Hashtbl.add table n v; v
let () = print_int (fib 80); print_newline ()

let rec through = let inner = 6 :: through in 7 :: inner
let rec named = let rec local = 8 :: 9 :: named in local
let rec plain = 1 + 2 and user () = plain
let () = show through; show named; print_int (user ()); print_newline ()

let rec steps = [| (fun n -> if n = 0 then "even" else steps.(1) (n - 1)); (fun n -> if n = 0 then "odd" else start (n - 1)) |]
and start n = steps.(0) n
let () = print_endline (start 7)

type 'a stream = 'a cell Lazy.t and 'a cell = Nil | Cons of 'a * 'a stream
let rec map f s = lazy (match s with lazy Nil -> Nil | lazy (Cons (x, rest)) -> Cons (f x, map f rest))
let rec naturals = lazy (Cons (0, map succ naturals))
let rec nil = lazy Nil
let rec first n s = match Lazy.force s with Cons (x, rest) when n > 0 -> x :: first (n - 1) rest | _ -> []
let () = show (first 9 naturals); show (first 1 nil); List.iter print_string (first 1 nil)

let () =
  let rec itself = lazy (Lazy.force itself + 1) in
  (try print_int (Lazy.force itself) with Lazy.Undefined -> print_string "undefined ");
  let failing = lazy (print_string "run "; raise Exit) in
  for _ = 1 to 2 do try Lazy.force failing with Exit -> print_string "exit " done;
  let later = lazy (1 + 1) in
  Printf.printf "%b " (Lazy.is_val later); ignore (Lazy.force later);
  Printf.printf "%b %b\n" (Lazy.is_val later) (Lazy.is_val (lazy 3))

type __ = Obj.t
let __ = let rec f _ = Obj.repr f in Obj.repr f
let never_used x = Obj.magic x
let nor_this : int = Obj.magic "text"
let erased (_ : __) n = n + 1
let () = print_int (erased __ 1); print_newline ()

type machine = { actions : (unit -> int) array; base : int }
let rec machine = { actions = [| (fun () -> machine.base); (fun () -> machine.actions.(0) () + 1) |]; base = 4 }
let rec chosen = [ (if machine.base > 0 then fun () -> List.length chosen else fun () -> 0) ]
let () = Printf.printf "%d %d\n" (machine.actions.(1) ()) (List.hd chosen ())
