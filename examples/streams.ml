(* Lazy streams.                                               certes run examples/streams.ml

   A stream is computed as far as it is read, and only once. So it can be infinite, like the primes,
   and a search can be written as the stream of everything that it would ever try. *)

type 'a stream = 'a cell Lazy.t
and 'a cell = Nil | Cons of 'a * 'a stream

let rec from n = lazy (Cons (n, from (n + 1)))

let rec take count stream =
  if count = 0 then []
  else match Lazy.force stream with Nil -> [] | Cons (x, rest) -> x :: take (count - 1) rest

let rec filter keep stream =
  let rec first stream =
    match Lazy.force stream with
    | Nil -> Nil
    | Cons (x, rest) -> if keep x then Cons (x, filter keep rest) else first rest
  in
  lazy (first stream)

let rec map2 combine left right =
  lazy
    (match (Lazy.force left, Lazy.force right) with
    | Cons (x, left), Cons (y, right) -> Cons (combine x y, map2 combine left right)
    | _ -> Nil)

(* ---- Infinite streams ---- *)

(* The first number is prime, and its multiples are struck from the rest. *)
let rec sieve numbers =
  lazy
    (match Lazy.force numbers with
    | Nil -> Nil
    | Cons (prime, rest) -> Cons (prime, sieve (filter (fun n -> n mod prime <> 0) rest)))

let primes = sieve (from 2)

(* Each is the sum of two cells that have been computed already. *)
let rec fibonacci = lazy (Cons (0, after_zero))
and after_zero = lazy (Cons (1, map2 ( + ) fibonacci after_zero))

(* ---- Search ---- *)

(* The nodes of a tree. The two orders differ only in where a node's children join the queue. *)
let rec explore enqueue children waiting =
  lazy
    (match waiting with
    | [] -> Nil
    | node :: others -> Cons (node, explore enqueue children (enqueue (children node) others)))

let depth_first children root = explore (fun fresh others -> fresh @ others) children [ root ]
let breadth_first children root = explore (fun fresh others -> others @ fresh) children [ root ]

(* The problem: measure 4 litres with a tap, a 3-litre jug and a 5-litre jug. *)
let small = 3
let large = 5
let wanted = 4

let moves (a, b) =
  let to_large = min a (large - b) and to_small = min b (small - a) in
  [ (small, b); (a, large); (0, b); (a, 0) ]
  @ [ (a - to_large, b + to_large); (a + to_small, b - to_small) ]

(* A node is the present state and those before it, none of which it may repeat. *)
let extensions (state, earlier) =
  let path = state :: earlier in
  moves state |> List.filter (fun next -> not (List.mem next path)) |> List.map (fun s -> (s, path))

let is_solved ((_, b), _) = b = wanted

let print_row title show items = print_endline (String.concat " " (title :: List.map show items))

let solve title search =
  match take 1 (filter is_solved (search extensions ((0, 0), []))) with
  | [] -> print_endline (title ^ ": no solution")
  | (state, earlier) :: _ ->
      print_row
        (Printf.sprintf "%s, %d moves:" title (List.length earlier))
        (fun (a, b) -> Printf.sprintf "%d+%d" a b)
        (List.rev (state :: earlier))

let () =
  print_row "primes:" string_of_int (take 15 primes);
  print_row "fibonacci:" string_of_int (take 15 fibonacci);
  solve "depth first" depth_first;
  solve "breadth first" breadth_first
