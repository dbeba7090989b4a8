let one = 1
let text = "open
let two = 2
