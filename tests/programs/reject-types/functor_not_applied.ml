module S = Set.Make
let e = S.empty
