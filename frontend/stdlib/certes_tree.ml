(* The search trees of Map and Set; a set binds its elements to (). The heights of two siblings
   differ by at most two. An operation that changes nothing returns the very tree it was given. *)

type ('k, 'v) t = Leaf | Node of ('k, 'v) t * 'k * 'v * ('k, 'v) t * int (* the height *)

module type OrderedType = sig
  type t

  val compare : t -> t -> int
end

(* Building *)

let empty = Leaf
let is_empty = function Leaf -> true | Node _ -> false
let singleton key value = Node (Leaf, key, value, Leaf, 1)
let height = function Leaf -> 0 | Node (_, _, _, _, height) -> height

let node left key value right =
  let l = height left and r = height right in
  Node (left, key, value, right, if l >= r then l + 1 else r + 1)

let rotate_right left key value right =
  match left with
  | Node (outer, k, v, Node (a, k2, v2, b, inner_height), _) when inner_height > height outer ->
      node (node outer k v a) k2 v2 (node b key value right)
  | Node (outer, k, v, inner, _) -> node outer k v (node inner key value right)
  | Leaf -> node left key value right

let rotate_left left key value right =
  match right with
  | Node (Node (a, k2, v2, b, inner_height), k, v, outer, _) when inner_height > height outer ->
      node (node left key value a) k2 v2 (node b k v outer)
  | Node (inner, k, v, outer, _) -> node (node left key value inner) k v outer
  | Leaf -> node left key value right

(* A node of two trees whose heights differ by at most three. *)
let balance left key value right =
  let l = match left with Leaf -> 0 | Node (_, _, _, _, height) -> height in
  let r = match right with Leaf -> 0 | Node (_, _, _, _, height) -> height in
  if l > r + 2 then rotate_right left key value right
  else if r > l + 2 then rotate_left left key value right
  else Node (left, key, value, right, if l >= r then l + 1 else r + 1)

(* A node of two trees of any heights. *)
let rec join left key value right =
  match (left, right) with
  | Node (a, k, v, b, l), _ when l > height right + 2 || is_empty right ->
      balance a k v (join b key value right)
  | _, Node (a, k, v, b, r) when r > height left + 2 || is_empty left ->
      balance (join left key value a) k v b
  | _ -> node left key value right

let rec min_binding_opt = function
  | Leaf -> None
  | Node (Leaf, key, value, _, _) -> Some (key, value)
  | Node (left, _, _, _, _) -> min_binding_opt left

let rec max_binding_opt = function
  | Leaf -> None
  | Node (_, key, value, Leaf, _) -> Some (key, value)
  | Node (_, _, _, right, _) -> max_binding_opt right

let rec remove_min = function
  | Leaf -> Leaf
  | Node (Leaf, _, _, right, _) -> right
  | Node (left, key, value, right, _) -> balance (remove_min left) key value right

(* All of [left], then all of [right], around a node that [build] makes. *)
let glue build left right =
  if is_empty left then right
  else
    match min_binding_opt right with
    | None -> left
    | Some (key, value) -> build left key value (remove_min right)

let concat left right = glue join left right

let join_opt left key value right =
  match value with Some value -> join left key value right | None -> concat left right

(* Visiting, in the order of the keys *)

let found = function Some item -> item | None -> raise Not_found

let rec cardinal = function
  | Leaf -> 0
  | Node (left, _, _, right, _) -> cardinal left + 1 + cardinal right

let rec iter (f : 'k -> 'v -> unit) = function
  | Leaf -> ()
  | Node (left, key, value, right, _) -> iter f left; f key value; iter f right

let rec fold f tree total =
  match tree with
  | Leaf -> total
  | Node (left, key, value, right, _) ->
      let total = fold f left total in
      let total = f key value total in
      fold f right total

let rec to_list item rest = function
  | Leaf -> rest
  | Node (left, key, value, right, _) ->
      to_list item (item key value :: to_list item rest right) left

let rec for_all test = function
  | Leaf -> true
  | Node (left, key, value, right, _) -> test key value && for_all test left && for_all test right

let exists test tree = not (for_all (fun key value -> not (test key value)) tree)

let rec mapi f = function
  | Leaf -> Leaf
  | Node (left, key, value, right, height) ->
      let left = mapi f left in
      let value = f key value in
      Node (left, key, value, mapi f right, height)

let rec filter keep tree =
  match tree with
  | Leaf -> Leaf
  | Node (left, key, value, right, _) ->
      let l = filter keep left in
      let kept = keep key value in
      let r = filter keep right in
      if not kept then concat l r else if l == left && r == right then tree else join l key value r

let rec partition test = function
  | Leaf -> (Leaf, Leaf)
  | Node (left, key, value, right, _) ->
      let left_yes, left_no = partition test left in
      let passes = test key value in
      let right_yes, right_no = partition test right in
      if passes then (join left_yes key value right_yes, concat left_no right_no)
      else (concat left_yes right_yes, join left_no key value right_no)

let rec find_first test best = function
  | Leaf -> best
  | Node (left, key, value, right, _) ->
      if test key then find_first test (Some (key, value)) left else find_first test best right

let rec find_last test best = function
  | Leaf -> best
  | Node (left, key, value, right, _) ->
      if test key then find_last test (Some (key, value)) right else find_last test best left

(* The bindings that are still to come: one, then those of a tree, then the rest. *)
type ('k, 'v) cursor = Finished | At of 'k * 'v * ('k, 'v) t * ('k, 'v) cursor

let rec rising tree rest =
  match tree with
  | Leaf -> rest
  | Node (left, key, value, right, _) -> rising left (At (key, value, right, rest))

let rec falling tree rest =
  match tree with
  | Leaf -> rest
  | Node (left, key, value, right, _) -> falling right (At (key, value, left, rest))

let rec sequence item enter cursor () =
  match cursor with
  | Finished -> Seq.Nil
  | At (key, value, tree, rest) -> Seq.Cons (item key value, sequence item enter (enter tree rest))

(* What needs the order of the keys. *)
module Search (Order : OrderedType) = struct
  (* The subtree whose root has this key, or Leaf. *)
  let rec locate key tree =
    match tree with
    | Leaf -> Leaf
    | Node (left, k, _, right, _) ->
        let side = Order.compare key k in
        if side = 0 then tree else locate key (if side < 0 then left else right)

  let mem key tree = match locate key tree with Leaf -> false | Node _ -> true

  let rec add key value tree =
    match tree with
    | Leaf -> Node (Leaf, key, value, Leaf, 1)
    | Node (left, k, v, right, height) ->
        let side = Order.compare key k in
        if side < 0 then
          let changed = add key value left in
          if changed == left then tree else balance changed k v right
        else if side > 0 then
          let changed = add key value right in
          if changed == right then tree else balance left k v changed
        else if v == value then tree
        else Node (left, key, value, right, height)

  let rec remove key tree =
    match tree with
    | Leaf -> Leaf
    | Node (left, k, v, right, _) ->
        let side = Order.compare key k in
        if side < 0 then
          let changed = remove key left in
          if changed == left then tree else balance changed k v right
        else if side > 0 then
          let changed = remove key right in
          if changed == right then tree else balance left k v changed
        else glue balance left right

  let rec split key = function
    | Leaf -> (Leaf, None, Leaf)
    | Node (left, k, v, right, _) ->
        let side = Order.compare key k in
        if side < 0 then
          let below, present, above = split key left in
          (below, present, join above k v right)
        else if side > 0 then
          let below, present, above = split key right in
          (join left k v below, present, above)
        else (left, Some v, right)

  let rec rising_from key tree rest =
    match tree with
    | Leaf -> rest
    | Node (left, k, v, right, _) ->
        if Order.compare k key < 0 then rising_from key right rest
        else rising_from key left (At (k, v, right, rest))

  let compare_with order first second =
    let rec walk first second =
      match (first, second) with
      | Finished, Finished -> 0
      | Finished, _ -> -1
      | _, Finished -> 1
      | At (k1, v1, tree1, rest1), At (k2, v2, tree2, rest2) ->
          let by_key = Order.compare k1 k2 in
          let sign = if by_key <> 0 then by_key else order v1 v2 in
          if sign <> 0 then sign else walk (rising tree1 rest1) (rising tree2 rest2)
    in
    walk (rising first Finished) (rising second Finished)
end
