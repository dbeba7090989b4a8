module type S = sig type key val add : key -> unit end
module F (X : sig type t end) : S = struct type key = X.t let add _ = () end
module M = F (Int)
let () = M.add 1
