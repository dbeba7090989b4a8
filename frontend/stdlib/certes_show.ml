(* Prints a value on one line, as OCaml's toplevel does. The compiler derives [show] for each type,
   and the code that it derives calls the functions here by name. A value is unfolded one layer at a
   time, so that a huge or cyclic one ends in an ellipsis. *)

type view =
  | Text of string
  | Number of string
  | Applied of string * (unit -> view)
  (* Opening, separator, closing, and items with their labels. *)
  | Items of string * string * string * (string * (unit -> view)) Seq.t

external show : 'a -> view = "%show"

let delay value () = show value
let text name = Text name
let int n = Number (string_of_int n)
let int32 n = Number (Int32.to_string n ^ "l")
let int64 n = Number (Int64.to_string n ^ "L")
let char c = Text ("'" ^ Char.escaped c ^ "'")

(* Bytes above ASCII stay as they are, so that UTF-8 can be read. *)
let quoted s =
  let escape c = if c > '\127' then String.make 1 c else String.escaped (String.make 1 c) in
  "\"" ^ String.concat "" (List.init (String.length s) (fun i -> escape s.[i])) ^ "\""

let string s = Text (quoted s)
let bytes b = Applied ("Bytes.of_string", fun () -> string (Bytes.to_string b))

external format_float : char -> int -> float -> string = "format_float"

let float x =
  let rec exact = function
    | [] -> format_float 'g' 18 x
    | precision :: more ->
        let digits = format_float 'g' precision x in
        if float_of_string digits = x then digits else exact more
  in
  if x <> x then Text "nan"
  else if x = infinity then Text "infinity"
  else if x = neg_infinity then Text "neg_infinity"
  else
    let digits = exact [ 12; 15 ] in
    Number (if String.contains digits '.' || String.contains digits 'e' then digits else digits ^ ".")

let unlabelled items = Seq.map (fun item -> ("", delay item)) items
let list items = Items ("[", "; ", "]", unlabelled (List.to_seq items))
let array items = Items ("[|", "; ", "|]", unlabelled (Array.to_seq items))

let lazy_t value =
  if Lazy.is_val value then Applied ("lazy", delay (Lazy.force value)) else Text "<lazy>"

let no_fields () : (string * (unit -> view)) list = []
let field label value fields = ((label : string), delay value) :: fields

(* A tuple or record if [name] is empty, and otherwise a constructor. *)
let block name fields =
  let inner () =
    match fields with
    | [ ("", only) ] -> only ()
    | ("", _) :: _ -> Items ("(", ", ", ")", List.to_seq fields)
    | _ -> Items ("{", "; ", "}", List.to_seq fields)
  in
  if name = "" then inner () else Applied ((if name = "::" then "(::)" else name), inner)

let max_depth = 100
let max_steps = 300

let print type_text value =
  let steps = ref max_steps in
  let rec layer depth is_argument unfold =
    decr steps;
    if !steps < 0 || depth > max_depth then print_string "..."
    else
      match unfold () with
      | Text text -> print_string text
      | Number digits ->
          print_string (if is_argument && digits.[0] = '-' then "(" ^ digits ^ ")" else digits)
      | Applied (name, argument) ->
          print_string ((if is_argument then "(" else "") ^ name ^ " ");
          layer (depth + 1) true argument;
          if is_argument then print_string ")"
      | Items (opening, separator, closing, items) ->
          print_string opening;
          each (depth + 1) "" separator items;
          print_string closing
  and each depth before separator items =
    match items () with
    | Seq.Cons ((label, item), rest) when !steps >= 0 ->
        print_string (if label = "" then before else before ^ label ^ " = ");
        layer depth false item;
        each depth separator separator rest
    | _ -> ()
  in
  print_string ("- : " ^ type_text ^ " = ");
  layer 0 false (delay value);
  print_newline ()
