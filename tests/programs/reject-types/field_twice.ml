type a = { x : int }
let v = { x = 1; x = 2 }
