module F (X : sig val a : int end) = struct include X end
module M = F (struct let a = 1 let b = 2 end)
let b = M.b
