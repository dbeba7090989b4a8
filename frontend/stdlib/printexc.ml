(* Exceptions as text. certes keeps no backtraces, so they are always empty. *)

type t = exn

open struct
  external exception_text : (string -> string) -> (float -> string) -> exn -> string
    = "%exception_text"

  let printers : (exn -> string option) list ref = ref []

  let located (file, line, column) width what =
    "File \"" ^ file ^ "\", line " ^ string_of_int line ^ ", characters " ^ string_of_int column
    ^ "-"
    ^ string_of_int (column + width) ^ ": " ^ what
end

let to_string_default = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> located place 5 "Pattern matching failed"
  | Assert_failure place -> located place 6 "Assertion failed"
  | failure -> exception_text Certes_convert.quoted_string string_of_float failure

let register_printer printer = printers := printer :: !printers

let rec use_printers failure =
  let rec first = function
    | printer :: rest -> (
        match printer failure with None | (exception _) -> first rest | text -> text)
    | [] -> (
        match failure with
        | Fun.Finally_raised inner -> Some ("Fun.Finally_raised: " ^ to_string inner)
        | _ -> None)
  in
  first !printers

and to_string failure =
  match use_printers failure with Some text -> text | None -> to_string_default failure

let print f argument =
  try f argument
  with failure ->
    prerr_endline ("Uncaught exception: " ^ to_string failure);
    raise failure

let record_backtrace (_ : bool) = ()
let backtrace_status () = false
let get_backtrace () = ""
let print_backtrace (_ : out_channel) = ()
