let one = 1
let product = List.fold_left (*) 1
