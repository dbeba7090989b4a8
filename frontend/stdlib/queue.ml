type 'a chain = Stop | Link of { item : 'a; mutable next : 'a chain }
type 'a t = { mutable front : 'a chain; mutable back : 'a chain; mutable size : int }

exception Empty

let create () = { front = Stop; back = Stop; size = 0 }
let length queue = queue.size
let is_empty queue = queue.size = 0

let clear queue =
  queue.front <- Stop;
  queue.back <- Stop;
  queue.size <- 0

(* Joins on the chain of [count] links from [first] to [last]. *)
let attach queue first last count =
  (match queue.back with Stop -> queue.front <- first | Link back -> back.next <- first);
  queue.back <- last;
  queue.size <- queue.size + count

let add item queue =
  let link = Link { item; next = Stop } in
  attach queue link link 1

let transfer source target =
  if source.size > 0 then begin
    attach target source.front source.back source.size;
    clear source
  end

let take queue =
  match queue.front with
  | Stop -> raise Empty
  | Link { item; next } ->
      if queue.size = 1 then queue.back <- Stop;
      queue.front <- next;
      queue.size <- queue.size - 1;
      item

let peek queue = match queue.front with Stop -> raise Empty | Link { item; _ } -> item
let take_opt queue = if is_empty queue then None else Some (take queue)
let peek_opt queue = if is_empty queue then None else Some (peek queue)
let push = add
let pop = take
let top = peek

let fold f total queue =
  let rec visit f total = function
    | Stop -> total
    | Link { item; next } -> visit f (f total item) next
  in
  visit f total queue.front

let iter f queue = fold (fun () item -> f item) () queue

let to_seq queue =
  Seq.unfold (function Stop -> None | Link { item; next } -> Some (item, next)) queue.front

let add_seq queue items = Seq.iter (fun item -> add item queue) items

let of_seq items =
  let queue = create () in
  add_seq queue items;
  queue

let copy queue = of_seq (to_seq queue)
