(* Array: every function, its errors, and the order of its callbacks. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let bool = string_of_bool
let unit () = "()"
let float = Printf.sprintf "%.17g"
let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"
let array show items = "[|" ^ String.concat "; " (List.map show (Array.to_list items)) ^ "|]"
let option show = function Some item -> "Some " ^ show item | None -> "None"
let pair first second (a, b) = "(" ^ first a ^ ", " ^ second b ^ ")"
let seq show items = "<" ^ String.concat " " (List.map show (List.of_seq items)) ^ ">"
let seen n = Printf.printf "<%d> " n; n

open Array

let ints = array int
let a = [| 3; 1; 4; 1; 5 |]
let even n = seen n mod 2 = 0
let changed f = let b = copy a in f b; b

let () =
  List.iter
    (fun n ->
      say "make" ints (fun () -> make n 7);
      say "init" ints (fun () -> init n seen);
      say "make_matrix" (array ints) (fun () -> make_matrix 2 n 0);
      say "create_float" int (fun () -> length (create_float n)))
    [ -1; 0; 3 ];
  say "too long" ints (fun () -> make (Sys.max_array_length + 1) 0);
  say "long fill" ints (fun () -> let b = make 80 0 in fill b 3 70 1; b);
  say "rows are apart" (array ints) (fun () -> let m = make_matrix 2 2 0 in m.(0).(1) <- 1; m);
  say "get" int (fun () -> get a 5);
  say "set" unit (fun () -> set a (-1) 0);
  say "unsafe" ints (fun () -> changed (fun b -> unsafe_set b 0 (unsafe_get b 4)));
  say "append" (list ints) (fun () -> [ append a a; append [||] a; append a [||]; append [||] [||] ]);
  say "concat" (list ints) (fun () -> [ concat []; concat [ [||]; a; [||]; [| 9 |] ] ]);
  List.iter
    (fun (start, count) ->
      say "sub" ints (fun () -> sub a start count);
      say "fill" ints (fun () -> changed (fun b -> fill b start count 0));
      say "blit up" ints (fun () -> changed (fun b -> blit b 0 b start count));
      say "blit down" ints (fun () -> changed (fun b -> blit b start b 0 count)))
    [ (0, 5); (1, 3); (5, 0); (6, 0); (-1, 1); (2, -1); (3, 3); (1, max_int) ];
  List.iter
    (fun a ->
      say "lists" ints (fun () -> of_list (to_list a));
      say "iter" unit (fun () -> iter print_int a; iteri (Printf.printf " %d=%d") a);
      say "map" (array float) (fun () -> map (fun n -> float_of_int (seen n) /. 2.) a);
      say "mapi" ints (fun () -> mapi (fun i n -> i * seen n) a);
      say "fold_left" int (fun () -> fold_left (fun total n -> (10 * total) + seen n) 0 a);
      say "fold_right" int (fun () -> fold_right (fun n total -> (10 * total) + seen n) a 0);
      say "fold_left_map" (pair int ints) (fun () -> fold_left_map (fun sum n -> (sum + seen n, sum)) 0 a);
      say "for_all" bool (fun () -> for_all even a);
      say "exists" bool (fun () -> exists even a);
      say "mem" (pair bool bool) (fun () -> (mem 4 a, memq 2 a));
      say "find_opt" (option int) (fun () -> find_opt even a);
      say "find_map" (option int) (fun () -> find_map (fun n -> if even n then Some (-n) else None) a);
      say "to_seqi" (seq (pair int int)) (fun () -> to_seqi a);
      say "sequences" ints (fun () -> of_seq (to_seq a)))
    [ a; [||] ];
  List.iter
    (fun b ->
      say "iter2" unit (fun () -> iter2 (Printf.printf "%d%d ") a b);
      say "map2" ints (fun () -> map2 (fun x y -> seen x + y) a b);
      say "for_all2" bool (fun () -> for_all2 (fun x y -> seen x >= y) a b);
      say "exists2" bool (fun () -> exists2 (fun x y -> seen x < y) a b);
      say "combine, split" (pair ints ints) (fun () -> split (combine a b)))
    [ a; [| 1; 2; 3; 4; 5 |]; [| 1 |] ]
