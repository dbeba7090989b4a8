(* Random: OCaml's own sequence, from the default seed and from others. *)

let say name show f =
  let text = try show (f ()) with failure -> "raises " ^ Printexc.to_string failure in
  print_endline (name ^ ": " ^ text)

let int = string_of_int
let bool = string_of_bool
let float = Printf.sprintf "%.17g"
let list show items = "[" ^ String.concat "; " (List.map show items) ^ "]"

let draws name show f = say name (list show) (fun () -> List.init 4 (fun _ -> f ()))

let sample () =
  draws "bits" int Random.bits;
  draws "int" int (fun () -> Random.int 100);
  draws "int, often drawn again" int (fun () -> Random.int 0x2000_0001);
  List.iter (fun bound -> draws "full_int" int (fun () -> Random.full_int bound)) [ 10; 0x4000_0000; 0x7FFF_FFFF; 0x8000_0000; max_int ];
  draws "int32" Int32.to_string (fun () -> Random.int32 0x4000_0001l);
  draws "int64" Int64.to_string (fun () -> Random.int64 0x4000_0000_0000_0001L);
  draws "float" float (fun () -> Random.float 2.5);
  draws "bool" bool Random.bool

let () =
  sample ();
  Random.init 42;
  sample ();
  List.iter (fun seed -> Random.full_init seed; draws "full_init" int Random.bits) [ [||]; [| -1; max_int |]; Array.init 70 Fun.id ];
  let saved = Random.get_state () in
  draws "once" int Random.bits;
  Random.set_state saved;
  draws "again" int Random.bits;
  let state = Random.State.make [| 7 |] in
  let twin = Random.State.copy state in
  List.iter (fun s -> draws "State" int (fun () -> Random.State.int s 1000)) [ state; twin ];
  List.iter (fun bound -> say "bound" int (fun () -> Random.int bound)) [ 0; -1; 0x4000_0000 ];
  say "bound" int (fun () -> Random.full_int 0);
  say "bound" Int32.to_string (fun () -> Random.int32 0l);
  say "bound" Int64.to_string (fun () -> Random.int64 0L);
  Random.self_init ();
  say "self_init" int (fun () -> Random.int 1 + Random.State.int (Random.State.make_self_init ()) 1)
