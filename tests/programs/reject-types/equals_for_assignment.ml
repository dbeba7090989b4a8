let count = ref 0
let reset b =
  if b then count = ref 0
