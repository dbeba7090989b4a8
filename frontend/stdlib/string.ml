(* Strings. Every result is a fresh copy, which lets Bytes share these functions.
   `s.[i]` stands for String.get, so this file spells it out. *)

type t = string

external length : string -> int = "string_length"
external get : string -> int -> char = "string_get"
external unsafe_get : string -> int -> char = "string_get"
external set : bytes -> int -> char -> unit = "string_set"
external unsafe_set : bytes -> int -> char -> unit = "string_set"
external cat : string -> string -> string = "string_concat"
external equal : t -> t -> bool = "string_equal"
external compare : t -> t -> int = "string_compare"

open struct
  module Raw = Certes_primitive
end

(* Making *)

let empty = ""

let make size c =
  if size < 0 || size > (8 * Raw.max_words) - 1 then invalid_arg "Bytes.create" else Raw.make size c

let create size = Raw.as_bytes (make size '\000')
let copy text = Raw.sub text 0 (length text)
let of_bytes bytes = copy (Raw.as_string bytes)
let to_bytes text = Raw.as_bytes (copy text)

let init size f =
  let text = make size ' ' in
  for i = 0 to size - 1 do Raw.set text i (f i) done;
  text

let sub text start count =
  if Raw.outside start count (length text) then invalid_arg "String.sub / Bytes.sub"
  else Raw.sub text start count

let blit source from target at count =
  let target = Raw.as_string target in
  if Raw.outside from count (length source) || Raw.outside at count (length target) then
    invalid_arg "String.blit / Bytes.blit_string"
  else Raw.blit source from target at count

let fill bytes start count c =
  if Raw.outside start count (length (Raw.as_string bytes)) then
    invalid_arg "String.fill / Bytes.fill"
  else Raw.blit (Raw.make count c) 0 (Raw.as_string bytes) start count

let concat separator parts =
  let rec measure gap total = function
    | [] -> total
    | part :: rest -> measure gap (total + gap + length part) rest
  in
  let rec copy_in whole separator at = function
    | [] -> whole
    | part :: rest ->
        let gap = length separator in
        if gap > 0 then Raw.blit separator 0 whole at gap;
        Raw.blit part 0 whole (at + gap) (length part);
        copy_in whole separator (at + gap + length part) rest
  in
  match parts with
  | [] -> ""
  | first :: rest ->
      let whole = Raw.make (measure (length separator) (length first) rest) ' ' in
      Raw.blit first 0 whole 0 (length first);
      copy_in whole separator (length first) rest

(* Iterators *)

let iter (f : char -> unit) text = for i = 0 to length text - 1 do f (get text i) done
let iteri (f : int -> char -> unit) text = for i = 0 to length text - 1 do f i (get text i) done

let map f text =
  let result = Raw.make (length text) ' ' in
  for i = 0 to length text - 1 do Raw.set result i (f (get text i)) done;
  result

let mapi f text = init (length text) (fun i -> f i (get text i))

let fold_left f total text =
  let rec visit f total text i =
    if i = length text then total else visit f (f total (get text i)) text (i + 1)
  in
  visit f total text 0

let fold_right f text total =
  let rec visit f text i total =
    if i < 0 then total else visit f text (i - 1) (f (get text i) total)
  in
  visit f text (length text - 1) total

let exists test text =
  let rec visit test text i = i < length text && (test (get text i) || visit test text (i + 1)) in
  visit test text 0

let for_all test text = not (exists (fun c -> not (test c)) text)

(* Searching *)

open struct
  (* Each gives the index of [c], or -1. *)
  let rec forward text i c =
    if i >= length text then -1 else if get text i = c then i else forward text (i + 1) c

  let rec backward text i c = if i < 0 || get text i = c then i else backward text (i - 1) c
  let forward_from name text i c =
    if i < 0 || i > length text then invalid_arg name else forward text i c

  let backward_from name text i c =
    if i < -1 || i >= length text then invalid_arg name else backward text i c

  let found i = if i < 0 then raise Not_found else i
  let found_opt i = if i < 0 then None else Some i
end

let index text c = found (forward text 0 c)
let index_opt text c = found_opt (forward text 0 c)
let rindex text c = found (backward text (length text - 1) c)
let rindex_opt text c = found_opt (backward text (length text - 1) c)
let index_from text i c = found (forward_from "String.index_from / Bytes.index_from" text i c)
let rindex_from text i c = found (backward_from "String.rindex_from / Bytes.rindex_from" text i c)

let index_from_opt text i c =
  found_opt (forward_from "String.index_from_opt / Bytes.index_from_opt" text i c)

let rindex_from_opt text i c =
  found_opt (backward_from "String.rindex_from_opt / Bytes.rindex_from_opt" text i c)

let contains text c = forward text 0 c >= 0
let contains_from text i c = forward_from "String.contains_from / Bytes.contains_from" text i c >= 0

let rcontains_from text i c =
  if i < 0 || i >= length text then invalid_arg "String.rcontains_from / Bytes.rcontains_from"
  else backward text i c >= 0

let starts_with ~prefix text =
  length prefix <= length text && equal (Raw.sub text 0 (length prefix)) prefix

let ends_with ~suffix text =
  let start = length text - length suffix in
  start >= 0 && equal (Raw.sub text start (length suffix)) suffix

let split_on_char separator text =
  let rec gather separator text stop parts =
    let start = backward text (stop - 1) separator + 1 in
    let parts = Raw.sub text start (stop - start) :: parts in
    if start = 0 then parts else gather separator text (start - 1) parts
  in
  gather separator text (length text) []

(* Transforming *)

let trim text =
  let is_blank = function ' ' | '\012' | '\n' | '\r' | '\t' -> true | _ -> false in
  let start = ref 0 and stop = ref (length text) in
  while !start < !stop && is_blank (get text !start) do incr start done;
  while !start < !stop && is_blank (get text (!stop - 1)) do decr stop done;
  Raw.sub text !start (!stop - !start)

let escaped text =
  let escape = function '"' -> "\\\"" | '\'' -> "'" | c -> Char.escaped c in
  concat "" (fold_right (fun c parts -> escape c :: parts) text [])

open struct
  let map_first f text =
    let result = copy text in
    if length text > 0 then Raw.set result 0 (f (get text 0));
    result
end

let uppercase_ascii text = map Char.uppercase_ascii text
let lowercase_ascii text = map Char.lowercase_ascii text
let capitalize_ascii text = map_first Char.uppercase_ascii text
let uncapitalize_ascii text = map_first Char.lowercase_ascii text
let uppercase text = map Char.uppercase text
let lowercase text = map Char.lowercase text
let capitalize text = map_first Char.uppercase text
let uncapitalize text = map_first Char.lowercase text

(* Sequences *)

let to_seq (text : t) =
  Seq.unfold (fun i -> if i < length text then Some (get text i, i + 1) else None) 0

let to_seqi (text : t) =
  Seq.unfold (fun i -> if i < length text then Some ((i, get text i), i + 1) else None) 0

let of_seq characters : t =
  let rec gather text count characters =
    match characters () with
    | Seq.Nil -> Raw.sub text 0 count
    | Seq.Cons (c, rest) ->
        let text = if count < length text then text else text ^ text in
        Raw.set text count c;
        gather text (count + 1) rest
  in
  gather (Raw.make 32 ' ') 0 (characters : char Seq.t)
