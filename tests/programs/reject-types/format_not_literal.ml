let text = "a"
let () = Printf.printf text
