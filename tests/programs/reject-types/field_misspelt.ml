type person = { name : string; height : int }
let f p = p.heigth
