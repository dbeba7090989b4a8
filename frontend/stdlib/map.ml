(* Immutable maps over ordered keys. *)

module type OrderedType = Certes_tree.OrderedType

module type S = sig
  type key
  type +!'a t

  val empty : 'a t
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val add : key -> 'a -> 'a t -> 'a t
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val singleton : key -> 'a -> 'a t
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  val cardinal : 'a t -> int
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module Make (Order : OrderedType) : S with type key = Order.t = struct
  include Certes_tree
  include Search (Order)

  type key = Order.t
  type 'a t = (key, 'a) Certes_tree.t

  let pair key value = (key, value)

  let find key map =
    match locate key map with Leaf -> raise Not_found | Node (_, _, value, _, _) -> value

  let find_opt key map =
    match locate key map with Leaf -> None | Node (_, _, value, _, _) -> Some value

  let find_first_opt test map = find_first test None map
  let find_last_opt test map = find_last test None map
  let find_first test map = found (find_first_opt test map)
  let find_last test map = found (find_last_opt test map)
  let min_binding map = found (min_binding_opt map)
  let max_binding map = found (max_binding_opt map)
  let choose = min_binding
  let choose_opt = min_binding_opt
  let bindings map = to_list pair [] map

  let rec update key f map =
    match map with
    | Leaf -> ( match f None with None -> Leaf | Some value -> singleton key value)
    | Node (left, k, v, right, height) -> (
        let side = Order.compare key k in
        if side < 0 then
          let changed = update key f left in
          if changed == left then map else balance changed k v right
        else if side > 0 then
          let changed = update key f right in
          if changed == right then map else balance left k v changed
        else
          match f (Some v) with
          | None -> glue balance left right
          | Some value -> if value == v then map else Node (left, key, value, right, height))

  let rec filter_map f = function
    | Leaf -> Leaf
    | Node (left, key, value, right, _) ->
        let left = filter_map f left in
        let value = f key value in
        join_opt left key value (filter_map f right)

  (* Splits both maps at the root of the taller, and gives [around] that key and the parts. *)
  let divide around first second =
    match (first, second) with
    | Node (left, key, value, right, h), _ when h >= height second ->
        around key (left, Some value, right) (split key second)
    | _, Node (left, key, value, right, _) -> around key (split key first) (left, Some value, right)
    | _ -> Leaf

  (* These two call [f] in the orders that OCaml's do. *)
  let merge f first second =
    let rec around key (left1, value1, right1) (left2, value2, right2) =
      let right = divide around right1 right2 in
      let value = f key value1 value2 in
      join_opt (divide around left1 left2) key value right
    in
    divide around first second

  let union f first second =
    let rec whole first second =
      match (first, second) with Leaf, only | only, Leaf -> only | _ -> divide around first second
    and around key (left1, value1, right1) (left2, value2, right2) =
      let left = whole left1 left2 in
      let right = whole right1 right2 in
      match (value1, value2) with
      | Some a, Some b -> join_opt left key (f key a b) right
      | None, only | only, None -> join_opt left key only right
    in
    whole first second

  let map f map = mapi (fun _ value -> f value) map
  let compare = compare_with
  let equal same first second = compare (fun a b -> if same a b then 0 else 1) first second = 0
  let to_seq map = sequence pair rising (rising map Finished)
  let to_rev_seq map = sequence pair falling (falling map Finished)
  let to_seq_from key map = sequence pair rising (rising_from key map Finished)
  let add_seq bindings map = Seq.fold_left (fun map (key, value) -> add key value map) map bindings
  let of_seq bindings = add_seq bindings Leaf
end
