(* A read of mutable state stays on its side of every write. *)

let hidden = Sys.opaque_identity
let show n = Printf.printf "%d " n
let answer truth = print_string (if truth then "T " else "F ")

let () =
  let r = ref (hidden 1) in
  let order = compare !r 2 and kept = Some !r in
  r := 5;
  answer (order < 0);
  Option.iter show kept

let () =
  let r = ref (hidden None) in
  match !r with
  | Some _ -> show 9
  | None -> (r := Some 1; match !r with None -> show 0 | Some x -> show x)

(* A handler sees the writes that came before the exception. *)
let () =
  let r = ref 0 in
  (try for i = 1 to 10 do r := !r + i; if i = hidden 5 then raise Exit done with Exit -> incr r);
  show !r

type cell = Full of { mutable content : int } | Empty

let () =
  let cell = if hidden true then Full { content = 1 } else Empty in
  match cell with
  | Empty -> ()
  | Full outer ->
    let before = outer.content in
    (match cell with Full inner -> inner.content <- 7 | Empty -> ());
    show before;
    show outer.content

(* Comparing bytes is not invariant in a loop. *)
let () =
  let left = Bytes.of_string "b" and right = Bytes.of_string "a" in
  for _ = 0 to 1 do answer (left = right); Bytes.set right 0 'b' done

(* A parameter's pattern is read when its argument arrives. *)
let () =
  let remember { contents } () = contents and r = ref 2 in
  let later = remember r in
  r := 3;
  show (later ());
  print_newline ()
