(* One definition at many types: top-level, local, nested, recursive and bound by patterns. *)
let id x = x
let twice f x = f (f x)
let () = print_int (twice (twice succ) 0); print_string (twice (fun s -> s ^ "!") (id "a")); print_newline ()

let rec even = function [] -> true | _ :: rest -> odd rest
and odd = function [] -> false | _ :: rest -> even rest
let () = Printf.printf "%b %b %b\n" (even [ 1; 2 ]) (odd [ "a" ]) (even [])

(* [note] has a type variable that [count] lacks. *)
let rec count n = if n = 0 then 0 else 1 + note (n - 1) []
and note n _ = count n
let () = Printf.printf "%d %d\n" (count 3) (note 2 [ 1.5 ])

let first, second = ((fun x _ -> x), fun _ y -> y)
let () = Printf.printf "%d %s %c %.1f\n" (first 1 "") (first "b" 2) (second () 'c') (second 0 2.5)

let (Some wrap) = Some (fun x -> [ x ])
let () = Printf.printf "%d %d\n" (List.length (wrap 1)) (List.length (wrap "a"))

let outer x =
  let pair y = (x, y) in
  let both z = let inner w = (pair w, pair z) in (inner 1, inner "s") in
  let ((a, i), _), ((_, s), (_, z)) = both 'z' in
  (a, Printf.sprintf "%d%s%c" i s z)
let () = print_endline (snd (outer 1) ^ fst (outer "x"))

(* Not values, yet generalised: each is evaluated once, used or not. *)
let left, right = print_string "once "; List.split []
let unused = print_string "kept "; List.rev []
let counter, empty = (ref 0, [])
let () = incr counter; incr counter
let () = Printf.printf "%d %d %d %d\n" (List.length (1 :: left)) (List.length ("" :: right)) !counter (List.length ('c' :: empty))

let partial = List.map (fun x -> x)
let () = print_int (List.hd (partial [ 7 ])); print_newline ()

let alias = List.length
let again = alias
let () = Printf.printf "%d %d\n" (again [ 1 ]) (again [ "a"; "b" ])

(* Types that are declared inside a polymorphic function differ with each instance. *)
let unique (type a) (order : a -> a -> int) (items : a list) =
  let module S = Set.Make (struct type t = a let compare = order end) in
  S.elements (S.of_list items)
let () = List.iter print_int (unique compare [ 3; 1; 3 ]); List.iter print_string (unique compare [ "b"; "a"; "b" ]); print_newline ()

let boxed (type a) (x : a) =
  let module M = struct type t = Box of a | Nothing  type u = { inside : t } end in
  match { M.inside = M.Box x } with { M.inside = M.Box y } -> y | _ -> x
let () = print_int (boxed 4); print_endline (boxed "four")

let convert = function Some x -> Some (string_of_int x) | None as none -> none
let same = function Some x -> Some (x + 1) | None as none -> none
let () = Printf.printf "%b %b\n" (convert None = None) (same None = None)

type ('a, 'b) labelled = { label : 'a; content : 'b }
let relabel r = { r with label = "new" }
let () = print_endline (relabel { label = 1; content = 2. }).label
let () = print_int (id id id id id id id id id id id id 5); print_newline ()
