module M : sig type t = private A end = struct type t = A end
let a = M.A
