(* Immutable sets of ordered elements. *)

module type OrderedType = Certes_tree.OrderedType

module type S = sig
  type elt
  type t

  val empty : t
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val add : elt -> t -> t
  val singleton : elt -> t
  val remove : elt -> t -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  val diff : t -> t -> t
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val subset : t -> t -> bool
  val iter : (elt -> unit) -> t -> unit
  val map : (elt -> elt) -> t -> t
  val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  val cardinal : t -> int
  val elements : t -> elt list
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val split : elt -> t -> t * bool * t
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

module Make (Order : OrderedType) : S with type elt = Order.t = struct
  include Certes_tree
  include Search (Order)

  type elt = Order.t
  type t = (elt, unit) Certes_tree.t

  let alone item () = item
  let element = function Some (item, ()) -> Some item | None -> None
  let singleton item = singleton item ()
  let add item set = add item () set

  let find_opt item set =
    match locate item set with Leaf -> None | Node (_, item, (), _, _) -> Some item

  let find item set = found (find_opt item set)
  let find_first_opt test set = element (find_first test None set)
  let find_last_opt test set = element (find_last test None set)
  let find_first test set = found (find_first_opt test set)
  let find_last test set = found (find_last_opt test set)
  let min_elt_opt set = element (min_binding_opt set)
  let max_elt_opt set = element (max_binding_opt set)
  let min_elt set = found (min_elt_opt set)
  let max_elt set = found (max_elt_opt set)
  let choose = min_elt
  let choose_opt = min_elt_opt
  let elements set = to_list alone [] set

  let split item set =
    let below, present, above = split item set in
    (below, (match present with Some () -> true | None -> false), above)

  let rec union first second =
    match (first, second) with
    | Leaf, only | only, Leaf -> only
    | Node (left1, item1, (), right1, height1), Node (left2, item2, (), right2, height2) ->
        if height2 = 1 then add item2 first
        else if height1 = 1 then add item1 second
        else if height1 >= height2 then
          let left2, _, right2 = split item1 second in
          join (union left1 left2) item1 () (union right1 right2)
        else
          let left1, _, right1 = split item2 first in
          join (union left1 left2) item2 () (union right1 right2)

  (* The elements of [first] that are in [second] if [wanted], and that are not otherwise. *)
  let rec select wanted first second =
    match (first, second) with
    | Leaf, _ -> Leaf
    | _, Leaf -> if wanted then Leaf else first
    | Node (left, item, (), right, _), _ ->
        let below, present, above = split item second in
        let left = select wanted left below and right = select wanted right above in
        if present = wanted then join left item () right else concat left right

  let inter first second = select true first second
  let diff first second = select false first second
  let compare first second = compare_with (fun () () -> 0) first second
  let equal first second = compare first second = 0
  let iter f set = iter (fun item () -> f item) set
  let fold f set total = fold (fun item () total -> f item total) set total
  let for_all test set = for_all (fun item () -> test item) set
  let exists test set = exists (fun item () -> test item) set
  let filter keep set = filter (fun item () -> keep item) set
  let partition test set = partition (fun item () -> test item) set
  let subset first second = for_all (fun item -> mem item second) first

  let disjoint first second =
    let few, many = if height first <= height second then (first, second) else (second, first) in
    for_all (fun item -> not (mem item many)) few

  let of_list items =
    (* A balanced tree of the first [count] of some sorted items, and the others. *)
    let rec build count items =
      if count = 0 then (Leaf, items)
      else
        match build (count / 2) items with
        | left, item :: items ->
            let right, items = build (count - (count / 2) - 1) items in
            (node left item () right, items)
        | exhausted -> exhausted
    in
    if List.compare_length_with items 5 <= 0 then
      List.fold_left (fun set item -> add item set) Leaf items
    else
      let items = List.sort_uniq Order.compare items in
      fst (build (List.length items) items)

  let filter_map f set =
    let changed = ref false in
    let step item images =
      match f item with
      | Some image ->
          if image != item then changed := true;
          image :: images
      | None ->
          changed := true;
          images
    in
    let images = fold step set [] in
    if !changed then of_list (List.rev images) else set

  let map f set = filter_map (fun item -> Some (f item)) set
  let to_seq set = sequence alone rising (rising set Finished)
  let to_rev_seq set = sequence alone falling (falling set Finished)
  let to_seq_from item set = sequence alone rising (rising_from item set Finished)
  let add_seq items set = Seq.fold_left (fun set item -> add item set) set items
  let of_seq items = add_seq items Leaf
end
