module type S = sig end
let packed = (module struct end : S)
