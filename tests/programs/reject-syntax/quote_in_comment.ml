let one = 1
(* a 5" disk *)
let two = 2
