let zero = 0
module rec A : sig end = struct end
