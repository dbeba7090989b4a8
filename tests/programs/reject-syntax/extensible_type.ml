let one = 1
type message = ..
