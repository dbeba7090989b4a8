(* The syntax of lists follows whatever `::` and `[]` mean where it stands. *)
module Rope = struct
  type t = [] | ( :: ) of string * t
  let rec length = function [] -> 0 | s :: r -> String.length s + length r
  let is_pair = function [_; _] -> true | _ -> false
end

type bool = True | False
type colour = Red | Green
type fruit = Apple | Green
type point = { x : int; y : int }
type size = { x : float; depth : float }

let name : colour -> string = function Green -> "green" | Red -> "red"
let width (p : point) = p.x

let attempt f =
  match f () with
  | Some n -> n
  | None | (exception Not_found) -> 0
  | exception Failure _ -> -1

let () =
  print_int (Rope.length ["ab"; "c"] + List.length [1; 2]);
  print_string (if Rope.(is_pair ["a"; "b"]) then name Green else "no");
  print_int (width { x = 1; y = 2 });
  print_float { x = 1.5; depth = 2. }.x;
  List.iter
    (fun f -> print_int (attempt f))
    [(fun () -> Some 4); (fun () -> None); (fun () -> raise Not_found); (fun () -> failwith "")]
