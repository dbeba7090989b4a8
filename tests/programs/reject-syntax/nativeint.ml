let small = 1
let native = 1n
