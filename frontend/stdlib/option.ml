(* Values that may be absent. *)

let none = None
let some value = Some value
let value option ~default = match option with Some value -> value | None -> default
let get = function Some value -> value | None -> invalid_arg "option is None"
let bind option f = match option with Some value -> f value | None -> None
let join = function Some inner -> inner | None -> None
let map f = function Some value -> Some (f value) | None -> None
let fold ~none ~some = function Some value -> some value | None -> none
let iter f = function Some value -> f value | None -> ()
let is_none = function Some _ -> false | None -> true
let is_some = function Some _ -> true | None -> false

let equal same (first : 'a option) (second : 'a option) =
  match (first, second) with Some a, Some b -> same a b | None, None -> true | _ -> false

let compare order (first : 'a option) (second : 'a option) =
  match (first, second) with
  | Some a, Some b -> order a b
  | None, None -> 0
  | None, Some _ -> -1
  | Some _, None -> 1

let to_result ~none = function Some value -> Ok value | None -> Error none
let to_list = function Some value -> [ value ] | None -> []
let to_seq = function Some value -> Seq.return value | None -> Seq.empty

(* Last, so that the types above keep the name `option`. *)
type 'a t = 'a option = None | Some of 'a
