type 'a t = { mutable items : 'a list; mutable size : int }

exception Empty

let create () = { items = []; size = 0 }
let copy stack = { items = stack.items; size = stack.size }
let length stack = stack.size
let is_empty stack = stack.size = 0

let clear stack =
  stack.items <- [];
  stack.size <- 0

let push item stack =
  stack.items <- item :: stack.items;
  stack.size <- stack.size + 1

let pop stack =
  match stack.items with
  | [] -> raise Empty
  | item :: rest ->
      stack.items <- rest;
      stack.size <- stack.size - 1;
      item

let top stack = match stack.items with [] -> raise Empty | item :: _ -> item
let pop_opt stack = if is_empty stack then None else Some (pop stack)
let top_opt stack = if is_empty stack then None else Some (top stack)
let iter f stack = List.iter f stack.items
let fold f total stack = List.fold_left f total stack.items
let to_seq stack = List.to_seq stack.items
let add_seq stack items = Seq.iter (fun item -> push item stack) items

let of_seq items =
  let stack = create () in
  add_seq stack items;
  stack
