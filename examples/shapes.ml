type shape = Square of int | Rect of int * int

let area s = match s with
  | Square n -> n * n
  | Rect (w, h) -> w * h

let add x y = x + y

let scale k =
  let step = add 1 in
  fun s -> step (k * area s)

let () = print_int (add (scale 2 (Rect (4, 5))) 1)
