module M : sig type t = private { mutable x : int } end = struct type t = { mutable x : int } end
let set (r : M.t) = r.x <- 1
