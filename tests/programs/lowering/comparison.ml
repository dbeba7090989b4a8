let report a b =
  let flag f = try if f a b then "t" else "f" with Invalid_argument _ -> "x" in
  let order = try string_of_int (compare a b) with Invalid_argument s -> s in
  print_endline (String.concat " " (order :: List.map flag [ ( = ); ( <> ); ( < ); ( <= ); ( > ); ( >= ) ]))
let all items = List.iter (fun a -> List.iter (report a) items) items

type mixed = A of int | B | C of string * mixed | D
type colour = Red | Green
type wrapped = Wrapped of float
type point = { x : float; tag : colour }
exception First
exception Second of int
exception Third of int * int
exception Fourth

let () =
  all [ A 1; A 2; B; D; C ("a", B); C ("a", A 0) ];
  all [ Red; Green ]; all [ false; true ]; all [ () ];
  all [ nan; 0.; -0.; 1. ];
  all [ (nan, 1); (0., 2); (0., 1) ];
  all [ (1, nan); (2, nan) ];
  all [ [ nan ]; []; [ 1. ] ];
  all [ Wrapped nan; Wrapped 1. ];
  all [ { x = nan; tag = Red }; { x = 1.; tag = Green } ];
  all [ [||]; [| 9 |]; [| 1; 2 |]; [| 1; 3 |] ];
  all [ [| nan |]; [| 1. |] ];
  all [ ""; "b"; "ab"; "\200" ];
  all [ Int64.min_int; 1L ]; all [ -1l; 1l ];
  all [ (1, succ); (1, pred); (2, succ) ];
  all [ Some succ; None ];
  all [ First; Fourth; Second 1; Second 2; Third (0, 0); Not_found; Exit; Failure "a"; Invalid_argument "a" ];
  all [ Lazy.from_val (Some 1); Lazy.from_val (Some 2) ]

let () =
  let long last = List.init 1_000_000 (fun i -> if i = 999_999 then last else i) in
  report (long 0) (long 1);
  let rec cycle = 1 :: cycle in
  Printf.printf "%d %b %b %b\n" (compare cycle cycle) (cycle = []) (cycle == List.tl cycle) (ref 1 != ref 1)
