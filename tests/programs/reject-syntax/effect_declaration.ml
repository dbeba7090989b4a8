let one = 1
type _ Effect.t += Ask : int Effect.t
