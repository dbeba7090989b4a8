let () =
  let word = Bytes.of_string "oCaml" in
  List.iter
    (fun f -> print_endline (Bytes.to_string (f word)))
    Bytes.[ uppercase; lowercase; capitalize; uncapitalize ];
  let delayed = Lazy.lazy_from_fun (fun () -> 1) in
  Printf.printf "%b %b\n" (Lazy.lazy_is_val delayed) (Lazy.lazy_is_val (Lazy.lazy_from_val 2));
  Printf.printf "%c\n" (Uchar.unsafe_to_char (Uchar.of_int 65))
