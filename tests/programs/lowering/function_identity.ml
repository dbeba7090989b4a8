(* A function is physically equal to itself, however it is defined and wherever it has been kept. *)
let show truth = print_string (if truth then "T" else "F")
let global x y = x + y

let test k =
  let add x y = x + y + k and other x y = x + y + k in
  let rec down x y = if x = 0 then k + y else down (x - 1) y in
  let unpack (a, b) c = a + b + c + k in
  let seen = ref [] in
  let rec inner x y = if x = 0 then List.memq inner !seen else (seen := [ inner ]; inner 0 (y + k)) in
  let rec ping x y = if x = 0 then List.memq pong !seen else pong (x - 1) y
  and pong x y = seen := [ pong ]; ping x (y + k) in
  let rec linked x y = x + y + List.length [ ring ] and ring = linked :: ring in
  let table = Hashtbl.create 1 in
  Hashtbl.add table 1 add;
  let partial = add 1 in
  List.iter show
    [ global == global; add == add; down == down; unpack == unpack; partial == partial;
      Hashtbl.find table 1 == add; List.hd ring == linked; compare [ down ] [ down ] = 0;
      add != other; add != down ];
  show (inner 1 2);
  show (ping 1 1);
  print_int (add 1 2 + down 3 4 + linked 1 1)

let () = test (Sys.opaque_identity 1); print_newline ()
