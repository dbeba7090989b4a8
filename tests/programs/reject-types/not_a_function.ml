let total = 3
let double = total (2)
