let one = 1
type Tree = Leaf
