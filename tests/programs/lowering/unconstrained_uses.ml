(* Each of these is computed once and needed at one type. Other uses leave the type open. *)
let made x = print_string "made "; x
let show n = print_int n; print_newline ()

let none = made []
let get () = none
let () = show (List.length (get ()) + List.length (1 :: none) + List.length (get ()))

let inside x = let e = made [] in ignore (ref x :: e); e
let () = show (List.length (inside 3))

type 'a tree = Leaf of int | Node of 'a tree * 'a option * 'a tree
let rec sum = function Leaf n -> n | Node (l, _, r) -> sum l + sum r
let tree, later, maker = made (Node (Leaf 1, None, Leaf 2), lazy (made [ [] ]), fun n -> Leaf n)
let all () = (tree, later, maker)
let () =
  let t, l, m = all () in
  show (sum t + sum (m 4));
  show (List.length (Lazy.force l));
  show (sum (Node (tree, Some "s", maker 5)));
  show (List.length ([ 'c' ] :: Lazy.force later))

(* Two uses that each settle one half of the type. *)
let pairs = made []
let with_left x = List.map (fun (a, b) -> (a + x, b)) pairs
let with_right x = List.map (fun (a, b) -> (a, b ^ x)) pairs
let () = show (List.length (with_left 1) + List.length (with_right ""))

let constant = if made false then raise Exit else fun _ -> "s"
let passed () = constant
let () = ignore (passed ()); print_endline (constant (ref 1))
