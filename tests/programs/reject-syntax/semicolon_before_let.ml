let () = print_int 1;
let x = 2
let y = 3
