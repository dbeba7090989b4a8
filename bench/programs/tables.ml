(* Hashtbl with keys of three kinds: memoised integers, counted words and visited cells. *)

let longest_collatz limit =
  let memo = Hashtbl.create 16 in
  let rec steps n =
    if n = 1 then 0
    else
      match Hashtbl.find_opt memo n with
      | Some known -> known
      | None ->
          let count = 1 + steps (if n land 1 = 0 then n / 2 else (3 * n) + 1) in
          Hashtbl.add memo n count;
          count
  in
  let best = ref 0 in
  for n = 1 to limit do best := max !best (steps n) done;
  !best

let word_counts total =
  let words = Array.init 5000 (fun i -> "word" ^ string_of_int (i * i)) in
  let counts = Hashtbl.create 16 and state = ref 1 in
  for _ = 1 to total do
    state := !state * 48271 mod 2147483647;
    let word = words.(!state mod 5000) in
    Hashtbl.replace counts word (1 + try Hashtbl.find counts word with Not_found -> 0)
  done;
  Hashtbl.fold (fun word count sum -> sum + (String.length word * count * count)) counts 0

let knight_distances size =
  let distance = Hashtbl.create 16 and queue = Queue.create () in
  let visit steps ((x, y) as cell) =
    if x >= 0 && y >= 0 && x < size && y < size && not (Hashtbl.mem distance cell) then begin
      Hashtbl.add distance cell steps;
      Queue.add cell queue
    end
  in
  let moves = [ (1, 2); (2, 1); (-1, 2); (-2, 1); (1, -2); (2, -1); (-1, -2); (-2, -1) ] in
  visit 0 (0, 0);
  while not (Queue.is_empty queue) do
    let ((x, y) as cell) = Queue.take queue in
    let steps = Hashtbl.find distance cell + 1 in
    List.iter (fun (dx, dy) -> visit steps (x + dx, y + dy)) moves
  done;
  Hashtbl.fold (fun _ steps sum -> sum + steps) distance 0

let () =
  let collatz = longest_collatz 150_000 in
  let words = word_counts 1_000_000 in
  Printf.printf "tables %d %d %d\n" collatz words (knight_distances 350)
