module type S = sig module type T end
