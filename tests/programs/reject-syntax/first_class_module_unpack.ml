let get packed =
  let module M = (val packed : Set.OrderedType) in 1
