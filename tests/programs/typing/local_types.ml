let unique (type t) compare (items : t list) =
  let module S = Set.Make (struct type nonrec t = t let compare = compare end) in
  S.elements (S.of_list items)

let search (type r) wanted (items : r list) =
  let exception Found of r in
  try List.iter (fun x -> if wanted x then raise (Found x)) items; None with Found x -> Some x

let boxed (type a) (x : a) (y : a) =
  let module M = struct type box = Box of a | Both of box * box end in
  let rec open_all = function M.Box v -> [v] | M.Both (a, b) -> open_all a @ open_all b in
  open_all M.(Both (Box x, Box y))

let rec length : 'a. 'a list -> int = function [] -> 0 | _ :: r -> 1 + length r
let rec last : type e. e list -> e = function [x] -> x | l -> last (List.tl l)

let scaled factor =
  let module M = struct
    let id x = x
    let calls = ref 0
    let scale x = incr calls; x * factor
    let () = print_string (id "made ")
  end in
  let result = M.scale (M.id 2) in
  result + !M.calls

let () =
  List.iter print_int (unique compare [3; 1; 3; 2]);
  List.iter print_string (unique (fun a b -> compare b a) ["a"; "b"; "a"]);
  print_float (Option.get (search (fun x -> x > 1.) [1.; 2.5]));
  print_string (Option.get (search (fun s -> s <> "") [""; "found"]));
  List.iter print_int (boxed 1 2);
  List.iter print_float (boxed 3.5 4.5);
  print_int (length [1] + length ["a"; "b"]);
  print_char (last ['a'; 'z']);
  print_int (scaled 10);
  print_int (scaled 20)
