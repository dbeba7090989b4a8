module M = struct
  type t = int
  type t = float
end
