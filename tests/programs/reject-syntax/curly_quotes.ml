let () =
  print_string “hello”
