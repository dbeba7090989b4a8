(* Dynamic programming, union-find and a binary heap. *)

let edit_distance a b =
  let table = Array.make_matrix (String.length a + 1) (String.length b + 1) 0 in
  for i = 0 to String.length a do
    for j = 0 to String.length b do
      table.(i).(j) <-
        (if i = 0 || j = 0 then i + j
         else
           let cost = if a.[i - 1] = b.[j - 1] then 0 else 1 in
           min (table.(i - 1).(j - 1) + cost) (1 + min table.(i - 1).(j) table.(i).(j - 1)))
    done
  done;
  table.(String.length a).(String.length b)

let knapsack capacity items =
  let best = Array.make (capacity + 1) 0 in
  let take (weight, worth) =
    for room = capacity downto weight do
      if best.(room - weight) + worth > best.(room) then best.(room) <- best.(room - weight) + worth
    done
  in
  List.iter take items;
  best.(capacity)

let state = ref 1

let random bound =
  state := ((!state * 1103515245) + 12345) land 0x3fffffff;
  (!state lsr 8) mod bound

let parent = Array.init 50_000 Fun.id

let rec find x =
  if parent.(x) <> x then parent.(x) <- find parent.(x);
  parent.(x)

type heap = { items : int array; mutable size : int }

let rec sift_up heap i x =
  let above = (i - 1) / 2 in
  if i > 0 && heap.items.(above) > x then begin
    heap.items.(i) <- heap.items.(above);
    sift_up heap above x
  end
  else heap.items.(i) <- x

let rec sift_down heap i x =
  let left = (2 * i) + 1 in
  let child =
    if left + 1 < heap.size && heap.items.(left + 1) < heap.items.(left) then left + 1 else left
  in
  if child < heap.size && heap.items.(child) < x then begin
    heap.items.(i) <- heap.items.(child);
    sift_down heap child x
  end
  else heap.items.(i) <- x

let () =
  let word () = String.init 400 (fun _ -> Char.chr (97 + random 4)) in
  let word = word () and other = word () in
  let items = List.init 100 (fun i -> (1 + (i * 37 mod 90), i * 53 mod 101)) in
  let heap = { items = Array.make 20_000 0; size = 0 } in
  for _ = 1 to 100_000 do
    let root = find (random 50_000) in
    parent.(root) <- find (random 50_000)
  done;
  for _ = 1 to 20_000 do
    heap.size <- heap.size + 1;
    sift_up heap (heap.size - 1) (random 1_000_000)
  done;
  while heap.size > 1 do
    heap.size <- heap.size - 1;
    sift_down heap 0 heap.items.(heap.size)
  done;
  Printf.printf "%d %d %d\n" (edit_distance word other) (knapsack 4000 items) heap.items.(0)
