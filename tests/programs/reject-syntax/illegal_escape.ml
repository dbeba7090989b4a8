let one = 1
let text = "\256"
