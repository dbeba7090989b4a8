let () =
  while !going
    print_int 1
  done
