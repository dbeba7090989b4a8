let erased = Obj.repr 1
let () = print_int (Obj.obj erased)
