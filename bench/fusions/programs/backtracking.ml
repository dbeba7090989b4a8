(* Searches over arrays: a knight's tour, permutations and n queens. *)

let moves = [| (1, 2); (2, 1); (2, -1); (1, -2); (-1, -2); (-2, -1); (-2, 1); (-1, 2) |]

let tours size =
  let board = Array.make_matrix size size false and count = ref 0 in
  let rec visit x y depth =
    if depth = 11 then incr count
    else begin
      board.(x).(y) <- true;
      for k = 0 to 7 do
        let dx, dy = moves.(k) in
        let x = x + dx and y = y + dy in
        if x >= 0 && y >= 0 && x < size && y < size && not board.(x).(y) then visit x y (depth + 1)
      done;
      board.(x).(y) <- false
    end
  in
  visit 0 0 0;
  !count

let swap a i j =
  let held = a.(i) in
  a.(i) <- a.(j);
  a.(j) <- held

let flips a =
  let a = Array.copy a and count = ref 0 in
  while a.(0) <> 0 do
    let i = ref 0 and j = ref a.(0) in
    while !i < !j do
      swap a !i !j;
      incr i;
      decr j
    done;
    incr count
  done;
  !count

let rec most_flips a k =
  if k = Array.length a then flips a
  else begin
    let best = ref 0 in
    for i = k to Array.length a - 1 do
      swap a k i;
      best := max !best (most_flips a (k + 1));
      swap a k i
    done;
    !best
  end

let rec queens all columns left right =
  let rec each free total =
    if free = 0 then total
    else
      let bit = free land -free in
      each (free lxor bit)
        (total + queens all (columns lor bit) ((left lor bit) lsl 1) ((right lor bit) lsr 1))
  in
  if columns = all then 1 else each (all land lnot (columns lor left lor right)) 0

let () =
  Printf.printf "%d %d %d\n" (tours 5) (most_flips (Array.init 8 Fun.id) 0) (queens 2047 0 0 0)
