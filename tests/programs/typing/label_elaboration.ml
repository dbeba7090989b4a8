let range ?(step = 1) ?limit ~first ~last () =
  let last = match limit with Some l -> min l last | None -> last in
  List.init (((last - first) / step) + 1) (fun i -> first + (i * step))

let show l = print_endline (String.concat " " (List.map string_of_int l))
let minus ~x ~y = x - y
let greet ?(prefix = "hello ") name = prefix ^ name
let rec total ?(sum = 0) = function [] -> sum | x :: r -> total ~sum:(sum + x) r
let chained ?(a = 1) ?(b = a * 10) ?pair:((c, d) = (b, b + 1)) () = [a; b; c; d]
let shadowing ?(a = 1) a' a = a + a'
let outer = 5
let captures ?(a = outer) outer = a + outer
let noisy ?(a = print_string "default "; 1) b c = a + b + c
let twice ~f ~f:g x = f (g x)
let staged ~a = print_string "staged "; fun ~b -> a - b

let () =
  show (range ~last:4 ~first:1 ());
  show (range () ~step:2 ~last:9 ~first:1);
  let up_to = range ~last:6 in
  show (up_to ~first:4 ());
  show (up_to ?limit:(Some 3) ~first:1 ?step:None ());
  show [minus 5 1; minus ~y:5 ~x:1; (minus ~y:1) ~x:3; total [1; 2; 3]];
  List.iter print_endline (List.map greet ["a"]);
  print_endline ("b" |> greet);
  print_endline (greet ~prefix:"bye " @@ "c");
  show (chained ());
  show (chained ~a:2 ());
  show [shadowing 2 3; captures 1; twice ~f:succ ~f:(( * ) 2) 5];
  let partial = noisy 1 in
  print_string "then ";
  show [partial 2];
  let later = staged ~b:1 in
  print_string "first ";
  show [later ~a:3]
