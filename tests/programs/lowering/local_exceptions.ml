(* Each evaluation of `let exception` makes an exception of its own. *)
let rec nest depth (escape : unit -> string) =
  let exception Stop in
  try if depth = 0 then escape () else nest (depth - 1) (if depth = 2 then fun () -> raise Stop else escape)
  with Stop -> "caught at " ^ string_of_int depth
let () = print_endline (nest 4 (fun () -> "none"))

let find (type a) (wanted : a -> bool) (items : a list) =
  let exception Found of a in
  try List.iter (fun x -> if wanted x then raise (Found x)) items; None with Found x -> Some x
let () = Printf.printf "%d %s\n" (Option.get (find (fun n -> n > 1) [ 1; 2 ])) (Option.get (find (( <> ) "") [ ""; "b" ]))

let fresh () = let exception E of { code : int } in (E { code = 3 }, function E r -> r.code | _ -> 0)
let () = let e1, read1 = fresh () and e2, _ = fresh () in Printf.printf "%d %d %b %b\n" (read1 e1) (read1 e2) (e1 = e1) (e1 = e2)

module Make () = struct exception Own end
module A = Make ()
module B = Make ()
exception Renamed = A.Own
let () = print_endline (try raise Renamed with B.Own -> "wrong" | A.Own -> "right")

type kind = Heavy of int | Light | Lighter
let () =
  let exception Many of int * string * float * char * bool * int list * kind * unit * (int * int) in
  List.iter (fun e -> print_endline (Printexc.to_string e))
    [ Many (-1, "a\"\n", 1.5, 'c', true, [], Lighter, (), (1, 2)); Not_found; Exit; Failure "f"; Division_by_zero; fst (fresh ()) ]

(* One without arguments is a single value. *)
let () =
  let exception Stop in
  try raise Stop with e -> print_endline (if e == Stop then "same" else "other")
