(* A lagged Fibonacci generator over a ring of 55 numbers of 30 bits. *)
module State = struct
  type t = { ring : int array; mutable at : int }

  let ring_size = 55
  let lag = 24
  let largest = 0x3FFF_FFFF

  let make seed =
    let seed = if Array.length seed = 0 then [| 0 |] else seed in
    let ring = Array.init ring_size (fun i -> i) and digest = ref "x" in
    for i = 0 to ring_size + max ring_size (Array.length seed) - 1 do
      digest := Certes_md5.digest (!digest ^ string_of_int seed.(i mod Array.length seed));
      let slot = i mod ring_size in
      ring.(slot) <- ring.(slot) lxor Certes_md5.word_at !digest 0 land largest
    done;
    { ring; at = 0 }

  let make_self_init () = make [| int_of_float (Sys.time () *. 1e9) |]
  let copy state = { ring = Array.copy state.ring; at = state.at }

  let bits state =
    let at = if state.at = ring_size - 1 then 0 else state.at + 1 in
    let lagged = if at + lag >= ring_size then at + lag - ring_size else at + lag in
    let ring = state.ring in
    let old = ring.(at) in
    let fresh = (ring.(lagged) + (old lxor (old lsr 25))) land largest in
    ring.(at) <- fresh;
    state.at <- at;
    fresh

  let bool state = bits state land 1 = 0

  (* Draws again whenever a draw falls in the last, incomplete run of [bound] numbers. *)
  let rec below draw most state bound =
    let drawn = draw state in
    let result = drawn mod bound in
    if drawn - result > most - bound + 1 then below draw most state bound else result

  let int state bound =
    if bound <= 0 || bound > largest then invalid_arg "Random.int"
    else below bits largest state bound

  let bits31 state =
    let low = bits state in
    low lor ((bits state land 1) lsl 30)

  let int32 state bound =
    if bound <= 0l then invalid_arg "Random.int32"
    else Int32.of_int (below bits31 0x7FFF_FFFF state (Int32.to_int bound))

  let full_int state bound =
    let upper31 state =
      let low = bits state in
      ((bits state land 0x3FFF_C000) lsl 1) lor (low lsr 15)
    in
    let upper62 state =
      let low = bits state in
      let middle = bits state in
      ((((bits state land 0x3FFF_FE00) lsl 12) lor (middle lsr 9)) lsl 20) lor (low lsr 10)
    in
    if bound <= 0 then invalid_arg "Random.full_int"
    else if bound <= largest then int state bound
    else if bound <= 0x7FFF_FFFF then below upper31 0x7FFF_FFFF state bound
    else below upper62 max_int state bound

  let rec int64 state bound =
    if bound <= 0L then invalid_arg "Random.int64";
    let low = bits state in
    let low = Int64.of_int (low lor (bits state lsl 30)) in
    let drawn = Int64.logor low (Int64.shift_left (Int64.of_int (bits state land 7)) 60) in
    let result = Int64.rem drawn bound in
    if Int64.sub drawn result > Int64.succ (Int64.sub Int64.max_int bound) then int64 state bound
    else result

  let float state bound =
    let low = float (bits state) in
    let high = float (bits state) in
    ((low /. 0x1p30) +. high) /. 0x1p30 *. bound
end

let current = ref (State.make [| 27182818 |])
let full_init seed = current := State.make seed
let init seed = full_init [| seed |]
let self_init () = current := State.make_self_init ()
let get_state () = State.copy !current
let set_state state = current := State.copy state
let bits () = State.bits !current
let int bound = State.int !current bound
let full_int bound = State.full_int !current bound
let int32 bound = State.int32 !current bound
let int64 bound = State.int64 !current bound
let float bound = State.float !current bound
let bool () = State.bool !current
