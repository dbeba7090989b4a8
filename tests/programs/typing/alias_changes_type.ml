(* `p as x` gives x the most general type of p, so x can be returned at another type. *)
let map f = function Ok x -> Ok (f x) | Error _ as e -> e
let option_map f = function None as n -> n | Some x -> Some (f x)
let rec list_map f = function [] as l -> l | x :: r -> let y = f x in y :: list_map f r

type 'a term = Zero | Number of int | Leaf of 'a | Pair of 'a term * 'a term

let rec term_map f = function
  | (Zero | Number _) as t -> t
  | Pair (Zero, Number _) as t -> t
  | Leaf x -> Leaf (f x)
  | Pair (a, b) -> Pair (term_map f a, term_map f b)

let either_side = function (Zero as t) | (Number _ as t) -> t | _ -> Leaf "other"
let first = function (None, _) as p -> p | Some _, n -> (Some "some", n + 1)

let rec show = function
  | Zero -> "0"
  | Number n -> string_of_int n
  | Leaf s -> s
  | Pair (a, b) -> "(" ^ show a ^ " " ^ show b ^ ")"

let () =
  (match map string_of_int (Error "bad") with Ok s | Error s -> print_endline s);
  print_endline (Option.value (option_map string_of_float None) ~default:"none");
  print_endline (String.concat "," (list_map string_of_int [1; 2]));
  print_endline (show (term_map string_of_float (Pair (Pair (Zero, Number 3), Leaf 1.5))));
  print_endline (show (either_side (Number 4 : int term)) ^ show (either_side (Leaf 1)));
  print_int (snd (first ((None : int option), 7)));
  let error : (int, string) result = Error "kept" in
  print_endline (string_of_bool (map succ error == error))
