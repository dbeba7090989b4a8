let one = 1
external cast : int -> string = "%identity"
