let f x = x
let y = Some f 1
