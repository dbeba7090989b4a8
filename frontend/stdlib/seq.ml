(* Sequences, whose elements are computed each time that they are asked for. *)

type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t

let empty : 'a t = fun () -> Nil
let cons head tail : 'a t = fun () -> Cons (head, tail)
let return item = cons item empty

let rec append (front : 'a t) (back : 'a t) : 'a t =
 fun () -> match front () with Nil -> back () | Cons (head, tail) -> Cons (head, append tail back)

let rec map f (items : 'a t) : 'b t =
 fun () -> match items () with Nil -> Nil | Cons (head, tail) -> Cons (f head, map f tail)

let rec filter keep (items : 'a t) : 'a t =
 fun () ->
  match items () with
  | Nil -> Nil
  | Cons (head, tail) -> if keep head then Cons (head, filter keep tail) else filter keep tail ()

let rec filter_map f (items : 'a t) : 'b t =
 fun () ->
  match items () with
  | Nil -> Nil
  | Cons (head, tail) -> (
      match f head with Some item -> Cons (item, filter_map f tail) | None -> filter_map f tail ())

let rec flat_map (f : 'a -> 'b t) (items : 'a t) : 'b t =
 fun () ->
  match items () with Nil -> Nil | Cons (head, tail) -> append (f head) (flat_map f tail) ()

let concat_map = flat_map
let concat (parts : 'a t t) = flat_map (fun part -> part) parts

let rec fold_left f total (items : 'a t) =
  match items () with Nil -> total | Cons (head, tail) -> fold_left f (f total head) tail

let rec iter (f : 'a -> unit) (items : 'a t) =
  match items () with Nil -> () | Cons (head, tail) -> f head; iter f tail

let rec unfold step state : 'a t =
 fun () -> match step state with None -> Nil | Some (item, next) -> Cons (item, unfold step next)
