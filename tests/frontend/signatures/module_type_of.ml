module Base = struct type t = A | B type u = int let default = A let size : u = 1 end
module type BASE = module type of Base
module Other : BASE = struct type t = A | B type u = int let default = B let size = 2 end
module More : sig include module type of struct include Base end val extra : t end = struct include Base let extra = B end
let equal = More.extra = Base.default
module type HAS = sig module M : sig type t end val v : M.t end
module Has : HAS with module M = Base = struct module M = Base let v = Base.A end
let a = Has.v = Has.M.default
module type GONE = HAS with module M := Base
module type DEEP = HAS with type M.t = int
module type LOCAL = sig type t := int val f : t -> t end
