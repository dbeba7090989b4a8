type shape = Circle | Square
let s = Circel
