module M : sig type t = private int val v : t end = struct type t = int let v = 1 end
let n = M.v + 1
