(* Results, and errors in their place. *)

let ok value = Ok value
let error reason = Error reason
let value result ~default = match result with Ok value -> value | Error _ -> default
let get_ok = function Ok value -> value | Error _ -> invalid_arg "result is Error _"
let get_error = function Ok _ -> invalid_arg "result is Ok _" | Error reason -> reason
let bind result f = match result with Ok value -> f value | Error reason -> Error reason
let join = function Ok inner -> inner | Error reason -> Error reason
let map f = function Ok value -> Ok (f value) | Error reason -> Error reason
let map_error f = function Ok value -> Ok value | Error reason -> Error (f reason)
let fold ~ok ~error = function Ok value -> ok value | Error reason -> error reason
let iter f = function Ok value -> f value | Error _ -> ()
let iter_error f = function Ok _ -> () | Error reason -> f reason
let is_ok = function Ok _ -> true | Error _ -> false
let is_error = function Ok _ -> false | Error _ -> true

let equal ~ok ~error (first : ('a, 'e) result) (second : ('a, 'e) result) =
  match (first, second) with Ok a, Ok b -> ok a b | Error a, Error b -> error a b | _ -> false

let compare ~ok ~error (first : ('a, 'e) result) (second : ('a, 'e) result) =
  match (first, second) with
  | Ok a, Ok b -> ok a b
  | Error a, Error b -> error a b
  | Ok _, Error _ -> -1
  | Error _, Ok _ -> 1

let to_option = function Ok value -> Some value | Error _ -> None
let to_list = function Ok value -> [ value ] | Error _ -> []
let to_seq = function Ok value -> Seq.return value | Error _ -> Seq.empty

(* Last, so that the types above keep the name `result`. *)
type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e
