module type S = sig val x : int end
let get (module M : S) = M.x
