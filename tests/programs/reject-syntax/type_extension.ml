let one = 1
type exn += Stop
