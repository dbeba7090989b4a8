(* Lists, hand-written trees, a lazy queue and sequences. *)

type 'a tree = Empty | Branch of 'a tree * 'a * 'a tree

let rec insert x = function
  | Empty -> Branch (Empty, x, Empty)
  | Branch (left, y, right) as tree ->
      if x < y then Branch (insert x left, y, right)
      else if x > y then Branch (left, y, insert x right)
      else tree

let rec fold f tree rest =
  match tree with Empty -> rest | Branch (left, x, right) -> fold f left (f x (fold f right rest))

type 'a heap = Nothing | Heap of 'a * 'a heap list

let meld a b =
  match (a, b) with
  | Nothing, heap | heap, Nothing -> heap
  | Heap (x, xs), Heap (y, ys) -> if x <= y then Heap (x, b :: xs) else Heap (y, a :: ys)

let rec pair_up = function
  | [] -> Nothing
  | [ heap ] -> heap
  | a :: b :: rest -> meld (meld a b) (pair_up rest)

let rec drain found = function Nothing -> found | Heap (x, rest) -> drain (x :: found) (pair_up rest)

let rec quicksort = function
  | [] -> []
  | pivot :: rest ->
      let less, more = List.partition (fun x -> x < pivot) rest in
      quicksort less @ (pivot :: quicksort more)

let rec insert_sorted x = function
  | y :: rest when y < x -> y :: insert_sorted x rest
  | rest -> x :: rest

let rec subsets = function
  | [] -> [ [] ]
  | x :: rest ->
      let others = subsets rest in
      List.map (fun subset -> x :: subset) others @ others

type 'a stream = Cons of 'a * 'a stream Lazy.t

let rec scale k (Cons (x, rest)) = Cons (k * x, lazy (scale k (Lazy.force rest)))

let rec merge (Cons (x, xs) as a) (Cons (y, ys) as b) =
  if x < y then Cons (x, lazy (merge (Lazy.force xs) b))
  else if y < x then Cons (y, lazy (merge a (Lazy.force ys)))
  else Cons (x, lazy (merge (Lazy.force xs) (Lazy.force ys)))

let rec nth (Cons (x, rest)) n = if n = 0 then x else nth (Lazy.force rest) (n - 1)

let hamming n =
  let rec all = Cons (1, lazy (merge (scale 2 all) (merge (scale 3 all) (scale 5 all)))) in
  nth all n

let () =
  let numbers = List.init 20_000 (fun i -> i * i * 7919 mod 100_003) in
  let sum = List.fold_left ( + ) 0 and few = List.filteri (fun i _ -> i < 1000) numbers in
  let heap = List.fold_left (fun heap x -> meld (Heap (x, [])) heap) Nothing numbers in
  let array = Array.of_list numbers in
  Array.sort compare array;
  List.iter (Printf.printf "%d\n")
    [
      fold ( + ) (List.fold_left (fun tree x -> insert x tree) Empty numbers) 0;
      sum (drain [] heap) + sum (quicksort numbers) + sum (List.sort compare numbers) + array.(9);
      sum (List.fold_right insert_sorted few []);
      sum (List.rev_map List.length (subsets (List.init 14 Fun.id)));
      sum (List.init 8 (fun i -> hamming (5000 + i) mod 1000));
      List.to_seq numbers |> Seq.map succ |> Seq.filter (fun x -> x mod 3 = 0) |> Seq.fold_left max 0;
    ]
