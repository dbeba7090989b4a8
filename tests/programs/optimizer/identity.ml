(* Values that can be told apart stay apart, and one value stays one. *)

let show truth = print_string (if truth then "T" else "F")
let one = Sys.opaque_identity 1

(* A literal is one string, however often its function is inlined. *)
let greeting () = "hello"
let () = show (greeting () == greeting ())

let fresh () = ref 0
let () =
  let a = fresh () and b = fresh () in
  let c = a in
  incr c;
  show (!a = 1 && !b = 0 && a == c && a != b)

(* A pair that a loop passes on is not rebuilt. *)
let rec best ((_, score) as leader) = function
  | [] -> leader
  | n :: rest -> if n > score then best (one, n) rest else best leader rest

let () =
  let start = (one, 5 * one) in
  show (best start [ 1; 2; 3 ] == start);
  show (best start [ 1; 9; 3 ] == start)

(* Nor is a closure. *)
let handlers = ref []

let register f =
  handlers := f :: !handlers;
  fun () -> handlers := List.filter (fun g -> g != f) !handlers

let () =
  let offset = Sys.opaque_identity 2 in
  let undo = register (fun a b -> a + b + offset) in
  undo ();
  show (List.length !handlers = 0)

(* Each turn of a loop has its own ref and its own index. *)
let () =
  let counters = ref [] in
  for i = 1 to 3 do
    let count = ref i in
    counters := (fun () -> count := !count + i; !count) :: !counters
  done;
  List.iter (fun next -> ignore (next ()); print_int (next ())) !counters

(* Cheap work may be repeated, but what allocates a ref may not. *)
let counter step = let total = ref 0 in fun n -> total := !total + (step * n); !total
let () =
  let next = counter 2 in
  ignore (next 1);
  print_int (next 1 + counter 3 1);
  print_newline ()
