(* A value on one line, as OCaml's toplevel prints it. The compiler derives a [show] for each type,
   and the code that it derives calls the functions here by name. A value is unfolded one layer at a
   time, so that a huge one ends in an ellipsis. *)

type view =
  | Text of string
  | Number of string
  | Quoted of string
  | Applied of string * (unit -> view)
  (* Opening, separator, closing, and items with their labels. *)
  | Items of string * string * string * (string * (unit -> view)) Seq.t
  (* With what to do once it has been printed. *)
  | Entered of view * (unit -> unit)

let delay (show : _ -> view) value () = show value
let text name = Text name
let int n = Number (string_of_int n)
let int32 n = Number (Int32.to_string n ^ "l")
let int64 n = Number (Int64.to_string n ^ "L")
let char c = Text ("'" ^ Char.escaped c ^ "'")

(* Bytes above ASCII stay as they are, so that UTF-8 can be read. *)
let quoted s =
  let escape c = if c > '\127' then String.make 1 c else String.escaped (String.make 1 c) in
  "\"" ^ String.concat "" (List.init (String.length s) (fun i -> escape s.[i])) ^ "\""

let string s = Quoted s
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
    Number (valid_float_lexem digits)

(* For each type, the values that enclose the one being printed. *)
let no_ancestors () = ref []

let unless_cyclic ancestors show value =
  let outer = !ancestors in
  if List.memq value outer then Text "<cycle>"
  else begin
    ancestors := value :: outer;
    Entered (show value, fun () -> ancestors := outer)
  end

let list ancestors show items =
  let rec cells first items () =
    match items with
    | [] -> Seq.Nil
    | _ when (not first) && List.memq items !ancestors ->
        Seq.Cons (("", fun () -> Text "<cycle>"), Seq.empty)
    | item :: rest ->
        ancestors := items :: !ancestors;
        Seq.Cons (("", delay show item), cells false rest)
  in
  unless_cyclic ancestors (fun items -> Items ("[", "; ", "]", cells true items)) items

let array show items =
  Items ("[|", "; ", "|]", Seq.map (fun item -> ("", delay show item)) (Array.to_seq items))

let lazy_t show value =
  if Lazy.is_val value then Applied ("lazy", delay show (Lazy.force value)) else Text "<lazy>"

let no_fields () : (string * (unit -> view)) list = []
let field label show value fields = ((label : string), delay show value) :: fields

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

let line opening show value =
  let text = Buffer.create 80 in
  let add = Buffer.add_string text in
  let steps = ref max_steps in
  let is_spent depth = !steps <= 0 || depth > max_depth in
  let rec layer depth is_argument unfold =
    let is_cut = is_spent depth in
    decr steps;
    if is_cut then add "..." else print depth is_argument (unfold ())
  and print depth is_argument = function
    | Text name -> add name
    | Number digits -> add (if is_argument && digits.[0] = '-' then "(" ^ digits ^ ")" else digits)
    | Quoted s ->
        let room = max 8 !steps in
        if String.length s <= room then add (quoted s)
        else begin
          add (quoted (String.sub s 0 room));
          add ("... (* string length " ^ string_of_int (String.length s) ^ "; truncated *)")
        end
    | Applied (name, argument) ->
        add ((if is_argument then "(" else "") ^ name ^ " ");
        layer (depth + 1) true argument;
        if is_argument then add ")"
    | Items (opening, separator, closing, items) ->
        add opening;
        each (depth + 1) "" separator items;
        add closing
    | Entered (view, leave) ->
        print depth is_argument view;
        leave ()
  and each depth before separator items =
    match items () with
    | Seq.Nil -> ()
    | Seq.Cons ((label, item), rest) ->
        let is_last = is_spent depth in
        add (if label = "" then before else before ^ label ^ " = ");
        layer depth false item;
        if not is_last then each depth separator separator rest
  in
  add opening;
  layer 0 false (delay show value);
  Buffer.contents text
