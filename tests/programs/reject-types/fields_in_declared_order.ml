type r = { a : int; b : int }
let x = { b = "";
          a = "" }
