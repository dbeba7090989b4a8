(* Option, Result, Either, Fun, Seq and Lazy: every function. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let bool = string_of_bool
let unit () = "()"
let str = Printf.sprintf "%S"
let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"
let option show = function Some item -> "Some " ^ show item | None -> "None"
let pair first second (a, b) = "(" ^ first a ^ ", " ^ second b ^ ")"
let seq show items = "<" ^ String.concat " " (List.map show (List.of_seq items)) ^ ">"
let seen n = Printf.printf "<%d> " n; n

let result = function Ok n -> "Ok " ^ int n | Error text -> "Error " ^ text
let either = function Either.Left n -> "Left " ^ int n | Either.Right text -> "Right " ^ text

let () =
  let open Option in
  let samples = [ none; some 1; Option.Some 2 ] in
  List.iter
    (fun o ->
      say "get" int (fun () -> get o);
      say "values" (list int) (fun () -> value o ~default:0 :: fold ~none:0 ~some:succ o :: to_list o);
      say "options" (list (option int)) (fun () -> [ map succ o; bind o (fun n -> if n > 1 then o else None); join (Some o); join None ]);
      say "tests" (list bool) (fun () -> is_none o :: is_some o :: List.map (equal ( = ) o) samples);
      say "compare" (list int) (fun () -> List.map (compare ( - ) o) samples);
      say "others" (pair result (seq int)) (fun () -> iter print_int o; (to_result ~none:"none" o, to_seq o)))
    samples

let () =
  let open Result in
  let samples = [ ok 1; Result.Ok 2; error "no" ] in
  List.iter
    (fun r ->
      say "get_ok" int (fun () -> get_ok r);
      say "get_error" str (fun () -> get_error r);
      say "values" (list int) (fun () -> value r ~default:0 :: fold ~ok:succ ~error:String.length r :: to_list r);
      say "results" (list result) (fun () -> [ map succ r; map_error str r; bind r (fun n -> Error (int n)); join (Ok r) ]);
      say "tests" (list bool) (fun () -> is_ok r :: is_error r :: List.map (equal ~ok:( = ) ~error:( = ) r) samples);
      say "compare" (list int) (fun () -> List.map (compare ~ok:( - ) ~error:String.compare r) samples);
      say "others" (pair (option int) (seq int)) (fun () -> iter print_int r; iter_error print_string r; (to_option r, to_seq r)))
    samples

let () =
  let open Either in
  let samples = [ left 1; right "r" ] in
  List.iter
    (fun e ->
      say "find" (pair (option int) (option str)) (fun () -> (find_left e, find_right e));
      say "map" (list either) (fun () -> [ map_left succ e; map_right str e; map ~left:pred ~right:str e ]);
      say "fold" str (fun () -> iter ~left:print_int ~right:print_string e; fold ~left:int ~right:str e);
      say "tests" (list bool) (fun () ->
          is_left e :: is_right e :: for_all ~left:(( = ) 1) ~right:(( = ) "") e :: List.map (equal ~left:( = ) ~right:( = ) e) samples);
      say "compare" (list int) (fun () -> List.map (compare ~left:( - ) ~right:String.compare e) samples))
    samples

let () =
  let open Fun in
  let finally () = print_string "finally " in
  say "combinators" (pair int bool) (fun () -> (flip ( - ) (id 1) (const 5 "x"), negate not true));
  say "protect" int (fun () -> protect ~finally (const 1));
  say "protect" int (fun () -> protect ~finally (fun () -> raise Not_found));
  say "protect" int (fun () -> protect ~finally:(fun () -> failwith "late") (const 1))

let () =
  let open Seq in
  let upto n = unfold (fun i -> if i > n then None else Some (seen i, i + 1)) 1 in
  let show name items = say name (seq int) (fun () -> items) in
  show "building" (cons 0 (append (upto 2) (append empty (return 9))));
  show "map" (map (fun n -> seen (-n)) (upto 3));
  show "filter" (filter (fun n -> n mod 2 = 0) (upto 5));
  show "filter_map" (filter_map (fun n -> if n > 2 then Some (-n) else None) (upto 4));
  show "flat_map" (flat_map upto (upto 3));
  show "concat_map" (concat_map return (upto 2));
  show "concat" (concat (map upto (upto 2)));
  say "fold_left" int (fun () -> iter print_int (upto 2); fold_left ( + ) 0 (upto 4));
  say "only what is asked for" int (fun () -> match map succ (upto max_int) () with Cons (n, _) -> n | Nil -> 0)

let () =
  let open Lazy in
  let once = from_fun (fun () -> seen 1) in
  let later = map seen once and soon = map_val seen (from_val 2) in
  say "is_val" (list bool) (fun () -> List.map is_val [ once; later; soon; map_val succ once ]);
  say "force" (list int) (fun () -> List.map force [ later; once; later ]);
  say "force_val" int (fun () -> force_val soon);
  let failing = lazy (failwith (int (seen 3))) in
  say "failing" unit (fun () -> force failing);
  say "failing again" unit (fun () -> force failing);
  let rec circular = lazy (force circular + 1) in
  say "circular" bool (fun () -> try force circular = 0 with Undefined -> true)
