let unused x = Obj.magic x
let cast x =
  Obj.magic x
let () = print_int (cast "a")
