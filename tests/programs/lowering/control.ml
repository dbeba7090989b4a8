let () =
  for i = max_int - 1 to max_int do print_int (max_int - i) done;
  for i = min_int + 1 downto min_int do print_int (i - min_int) done;
  for _ = 1 to 0 do print_string "never" done;
  for _ = 0 downto 1 do print_string "never" done;
  let bound = ref 3 in
  for i = 1 to !bound do incr bound; print_int i done;
  while !bound > 0 do decr bound done;
  print_newline ()

let loud b = print_string (string_of_bool b ^ " "); b
let () =
  ignore (( && ) (loud false) (loud true));
  ignore (( || ) (loud true) (loud false));
  let both = ( && ) in
  ignore (both false (loud true));
  ignore (List.fold_left ( || ) false [ false; true ]);
  print_newline ()

let () =
  [ (1, "a"); (2, "b") ] |> List.map fst |> List.map (( * ) 2) |> List.iter print_int;
  print_endline @@ snd @@ (1, " done");
  List.iter incr (List.map ref [ 1 ]);
  print_int (fst (succ, 0) 1);
  print_int (try raise Exit 1 2 with Exit -> 3);
  print_newline ()

let () = at_exit (fun () -> print_endline "second"); at_exit (fun () -> print_endline "first")
