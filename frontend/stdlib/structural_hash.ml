(* Hashtbl.hash, with the numbers that OCaml gives: 32-bit MurmurHash3 over a bounded,
   breadth-first walk of the value. The compiler derives the walk for each type, and the code that
   it derives calls the functions here by name. *)

external mix : int -> int -> int = "hash_mix"
external mix_string : int -> string -> int = "hash_string"
external finish : int -> int = "hash_finish"

(* OCaml folds the two halves of the tagged word 2n + 1. *)
let mix_int hash n = mix hash ((n asr 31) lxor (n asr 62) lxor ((2 * n) + 1))

external low_half : int64 -> int = "int_of_int64"
external shift_right : int64 -> int -> int64 = "int64_lsr"
external bits : float -> int64 = "bits_of_float"

let high_half n = low_half (shift_right n 32)
let mix_int64 hash n = mix hash (low_half n lxor high_half n)

(* Floats that compare as equal must hash alike: every nan, and both zeros. *)
let mix_float hash (x : float) =
  if x <> x then mix (mix hash 1) 0x7FF0_0000
  else if x = 0. then mix (mix hash 0) 0
  else mix (mix hash (low_half (bits x))) (high_half (bits x))

(* The walk of a value whose layout its type does not fix. *)

type queue = Empty | Next of { resume : unit -> unit; mutable rest : queue }

type state = {
  mutable hash : int;
  mutable meaningful : int; (* the scalars that may still be mixed in *)
  mutable room : int; (* the values that may still join the queue *)
  mutable first : queue;
  mutable last : queue;
}

external step : state -> 'a -> unit = "%hash_step"

let current state = state.hash

let count state hash =
  state.hash <- hash;
  state.meaningful <- state.meaningful - 1

let add_header state header = state.hash <- mix state.hash header

let enqueue state value =
  if state.room > 0 then begin
    let cell = Next { resume = (fun () -> step state value); rest = Empty } in
    (match (state.first, state.last) with
    | Next _, Next last -> last.rest <- cell
    | _ -> state.first <- cell);
    state.last <- cell;
    state.room <- state.room - 1
  end

(* For a scalar, or a block's last field: if nothing is ahead of it, it need not wait. *)
let visit state value =
  if state.first != Empty then enqueue state value
  else if state.room > 0 && state.meaningful > 0 then begin
    state.room <- state.room - 1;
    step state value
  end

external size : 'a array -> int = "array_length"
external get : 'a array -> int -> 'a = "array_get"
external is_forced : 'a lazy_t -> bool = "%lazy_is_val"
external force : 'a lazy_t -> 'a = "%lazy_force"

let add_array state items =
  add_header state (size items lsl 10);
  for i = 0 to min (size items) state.room - 1 do
    enqueue state (get items i)
  done

let add_scalars state items =
  add_header state (size items lsl 10);
  for i = 0 to min (size items) state.meaningful - 1 do
    visit state (get items i)
  done

let add_floats state items =
  if size items = 0 then add_header state 0;
  for i = 0 to min (size items) state.meaningful - 1 do
    count state (mix_float state.hash (get items i))
  done

let add_lazy state value = if is_forced value then visit state (force value)

let rec drain state =
  match state.first with
  | Next cell when state.meaningful > 0 ->
      state.first <- cell.rest;
      cell.resume ();
      drain state
  | _ -> finish state.hash

let seeded_hash_param meaningful total seed value =
  let room = if total < 0 || total > 256 then 256 else max total 1 in
  let state = { hash = seed; meaningful; room; first = Empty; last = Empty } in
  visit state value;
  drain state

let hash_param meaningful total value = seeded_hash_param meaningful total 0 value
let walk seed value = seeded_hash_param 10 100 seed value

(* The same walk, for lists and arrays of scalars. *)

external mix_scalar : int -> 'a -> int = "%hash_scalar"

let rec mix_list hash meaningful items =
  match items with
  | _ when meaningful = 0 -> hash
  | [] -> mix_int hash 0
  | item :: rest -> mix_list (mix_scalar (mix hash (2 lsl 10)) item) (meaningful - 1) rest

let rec mix_array hash i items =
  if i = 10 || i = size items then hash else mix_array (mix_scalar hash (get items i)) (i + 1) items

let walk_list seed items = finish (mix_list seed 10 items)
let walk_array seed items = finish (mix_array (mix seed (size items lsl 10)) 0 items)

external from_seed : int -> 'a -> int = "%hash"

let seeded_hash seed value = from_seed seed value
let hash value = from_seed 0 value
