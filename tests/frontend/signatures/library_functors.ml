module Names = Map.Make (String)
let table = Names.singleton "a" 1
let count (m : 'a Names.t) = Names.cardinal m
let local l = let module S = Set.Make (Int) in S.elements (S.of_list l)
let q () = Queue.create ()
let b = Buffer.create 1
let s = Seq.map succ (List.to_seq [1])
let c = stdout
let e = Either.Left 1
let z = lazy 1
let forced (lazy v) = v
let bytes = Bytes.create 1
let wide = Int64.add 1L 2L, Int32.neg 1l
