let f ~x = x + 1
let y = f ~z:1
