(* What every program sees. This file is read at every start, so it names no other module. *)

(* Exceptions *)

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise"

exception Exit

(* These are predefined. Naming them here gives them a path, as in Stdlib.Not_found. *)
exception Match_failure = Match_failure
exception Assert_failure = Assert_failure
exception Invalid_argument = Invalid_argument
exception Failure = Failure
exception Not_found = Not_found
exception Out_of_memory = Out_of_memory
exception Stack_overflow = Stack_overflow
exception Sys_error = Sys_error
exception End_of_file = End_of_file
exception Division_by_zero = Division_by_zero

module CamlinternalLazy = struct
  exception Undefined
end

let failwith message = raise (Failure message)
let invalid_arg message = raise (Invalid_argument message)

(* Places in the source, which frontend/typing/locations.c fills in *)

external __FILE__ : string = "%location_file"
external __LINE__ : int = "%location_line"
external __MODULE__ : string = "%location_module"
external __LOC__ : string = "%location_text"
external __POS__ : string * int * int * int = "%location_position"
external __LINE_OF__ : 'a -> int * 'a = "%location_line"
external __LOC_OF__ : 'a -> string * 'a = "%location_text"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%location_position"

(* Comparisons, booleans, pairs and references *)

external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%not_equal"
external ( < ) : 'a -> 'a -> bool = "%less"
external ( > ) : 'a -> 'a -> bool = "%greater"
external ( <= ) : 'a -> 'a -> bool = "%less_equal"
external ( >= ) : 'a -> 'a -> bool = "%greater_equal"
external ( == ) : 'a -> 'a -> bool = "%same"
external ( != ) : 'a -> 'a -> bool = "%not_same"
external compare : 'a -> 'a -> int = "%compare"

let min a b = if a <= b then a else b
let max a b = if a >= b then a else b

external not : bool -> bool = "not"
external ( && ) : bool -> bool -> bool = "%and"
external ( & ) : bool -> bool -> bool = "%and"
external ( || ) : bool -> bool -> bool = "%or"
external ( or ) : bool -> bool -> bool = "%or"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%pipe"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
external ignore : 'a -> unit = "%ignore"
external fst : 'a * 'b -> 'a = "%fst"
external snd : 'a * 'b -> 'b = "%snd"

type 'a ref = { mutable contents : 'a }
type ('a, 'b) result = Ok of 'a | Error of 'b

external ref : 'a -> 'a ref = "%ref"
external ( ! ) : 'a ref -> 'a = "%deref"
external ( := ) : 'a ref -> 'a -> unit = "%assign"
external incr : int ref -> unit = "%incr"
external decr : int ref -> unit = "%decr"

let rec ( @ ) front back = match front with [] -> back | head :: tail -> head :: (tail @ back)

(* Integers *)

external ( ~- ) : int -> int = "neg"
external ( ~+ ) : int -> int = "%identity"
external ( + ) : int -> int -> int = "add"
external ( - ) : int -> int -> int = "sub"
external ( * ) : int -> int -> int = "mul"
external ( / ) : int -> int -> int = "div"
external ( mod ) : int -> int -> int = "mod"
external ( land ) : int -> int -> int = "land"
external ( lor ) : int -> int -> int = "lor"
external ( lxor ) : int -> int -> int = "lxor"
external ( lsl ) : int -> int -> int = "lsl"
external ( lsr ) : int -> int -> int = "lsr"
external ( asr ) : int -> int -> int = "asr"

let succ n = n + 1
let pred n = n - 1
let abs n = if n < 0 then -n else n
let lnot n = n lxor -1
let max_int = 4611686018427387903
let min_int = -4611686018427387904

(* Primitives that the rest of the library shares. They treat a string as mutable. *)
module Certes_primitive = struct
  external length : string -> int = "string_length"
  external get : string -> int -> char = "string_get"
  external set : string -> int -> char -> unit = "string_set"
  external make : int -> char -> string = "string_make"
  external sub : string -> int -> int -> string = "string_sub"
  external blit : string -> int -> string -> int -> int -> unit = "string_blit"
  external as_string : bytes -> string = "%identity"
  external as_bytes : string -> bytes = "%identity"
  external as_char : int -> char = "%identity"
  external format_float : char -> int -> float -> string = "format_float"

  (* The bound on the length of an array. A string's is eight times as much. *)
  let max_words = 0x3F_FFFF_FFFF_FFFF

  (* Whether [count] items from [start] on fail to lie within [size] items. *)
  let outside start count size = start < 0 || count < 0 || start > size - count
end

open Certes_primitive

open struct
  external float_of_bits : int64 -> float = "float_of_bits"
  external bits_of_float : float -> int64 = "bits_of_float"
  external shift64 : int64 -> int -> int64 = "int64_lsr"
  external int_of_int64 : int64 -> int = "int_of_int64"
  external trunc : float -> float = "trunc"
  external is_float : string -> bool = "is_float"
  external parse_float : string -> float = "parse_float"
  external write : int -> string -> unit = "write"
  external write_char : int -> char -> unit = "write_char"
  external flush_stream : int -> unit = "flush"
  external read_char : unit -> int = "read_char"
  external exit_hook : unit -> (unit -> unit) ref = "%exit_hook"
  external stop : int -> 'a = "exit"

  let or_fail name = function Some value -> value | None -> failwith name
end

(* Floats *)

external ( ~-. ) : float -> float = "fneg"
external ( ~+. ) : float -> float = "%identity"
external ( +. ) : float -> float -> float = "fadd"
external ( -. ) : float -> float -> float = "fsub"
external ( *. ) : float -> float -> float = "fmul"
external ( /. ) : float -> float -> float = "fdiv"
external ( ** ) : float -> float -> float = "pow"
external sqrt : float -> float = "sqrt"
external exp : float -> float = "exp"
external expm1 : float -> float = "expm1"
external log : float -> float = "log"
external log10 : float -> float = "log10"
external log1p : float -> float = "log1p"
external cos : float -> float = "cos"
external sin : float -> float = "sin"
external tan : float -> float = "tan"
external acos : float -> float = "acos"
external asin : float -> float = "asin"
external atan : float -> float = "atan"
external atan2 : float -> float -> float = "atan2"
external hypot : float -> float -> float = "hypot"
external cosh : float -> float = "cosh"
external sinh : float -> float = "sinh"
external tanh : float -> float = "tanh"
external acosh : float -> float = "acosh"
external asinh : float -> float = "asinh"
external atanh : float -> float = "atanh"
external ceil : float -> float = "ceil"
external floor : float -> float = "floor"
external abs_float : float -> float = "fabs"
external copysign : float -> float -> float = "copysign"
external mod_float : float -> float -> float = "fmod"
external ldexp : float -> int -> float = "ldexp"
external float : int -> float = "float_of_int"
external float_of_int : int -> float = "float_of_int"
external truncate : float -> int = "int_of_float"
external int_of_float : float -> int = "int_of_float"

let infinity = float_of_bits 0x7FF0_0000_0000_0000L
let neg_infinity = float_of_bits 0xFFF0_0000_0000_0000L
let nan = float_of_bits 0x7FF0_0000_0000_0001L
let max_float = 1.7976931348623157e308
let min_float = 2.2250738585072014e-308
let epsilon_float = 2.220446049250313e-16

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

let classify_float x =
  let size = abs_float x in
  if size > max_float then FP_infinite
  else if size >= min_float then FP_normal
  else if size > 0. then FP_subnormal
  else if size = 0. then FP_zero
  else FP_nan

let rec frexp x =
  match classify_float x with
  | FP_normal ->
      let exponent = (int_of_int64 (shift64 (bits_of_float x) 52) land 0x7FF) - 1022 in
      (ldexp x (-exponent), exponent)
  | FP_subnormal ->
      let fraction, exponent = frexp (ldexp x 64) in
      (fraction, exponent - 64)
  | FP_zero | FP_infinite | FP_nan -> (x, 0)

let modf x =
  let whole = trunc x in
  (copysign (if whole = x then 0. else x -. whole) x, whole)

(* Characters and strings *)

external ( ^ ) : string -> string -> string = "string_concat"
external int_of_char : char -> int = "%identity"
external string_of_int : int -> string = "string_of_int"

let char_of_int code = if code < 0 || code > 255 then invalid_arg "char_of_int" else as_char code
let string_of_bool b = if b then "true" else "false"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None

let bool_of_string text =
  match bool_of_string_opt text with Some b -> b | None -> invalid_arg "bool_of_string"

(* The syntax of integers, which Int32, Int64 and Scanf share. *)
module Certes_integer = struct
  external add : int64 -> int64 -> int64 = "int64_add"
  external sub : int64 -> int64 -> int64 = "int64_sub"
  external mul : int64 -> int64 -> int64 = "int64_mul"
  external div : int64 -> int64 -> int64 = "int64_div"
  external of_int : int -> int64 = "int64_of_int"

  (* 16 for a character that is no digit. *)
  let digit_value c =
    match c with
    | '0' .. '9' -> int_of_char c - 48
    | 'a' .. 'f' -> int_of_char c - 87
    | 'A' .. 'F' -> int_of_char c - 55
    | _ -> 16

  (* The digits from [i] on, after those worth [total], if they fit 64 unsigned bits. *)
  let rec magnitude text base i total =
    if i = length text then Some total
    else if get text i = '_' then magnitude text base (i + 1) total
    else
      let digit = digit_value (get text i) in
      let next = add (mul total (of_int base)) (of_int digit) in
      let most = div 0x7FFF_FFFF_FFFF_FFFFL (of_int (base / 2)) in
      if digit >= base || total < 0L || total > most || (next >= 0L && next < of_int digit) then
        None
      else magnitude text base (i + 1) next

  (* A plain decimal must fit [bits] signed bits. After a prefix it may fill them, and wraps. *)
  let parse bits text =
    let at i = if i < length text then get text i else ' ' in
    let negative = at 0 = '-' in
    let start = if negative || at 0 = '+' then 1 else 0 in
    let base, first =
      match (at start, at (start + 1)) with
      | '0', ('x' | 'X') -> (16, start + 2)
      | '0', ('o' | 'O') -> (8, start + 2)
      | '0', ('b' | 'B') -> (2, start + 2)
      | '0', ('u' | 'U') -> (10, start + 2)
      | _ -> (10, start)
    in
    let fits n =
      if first > start then shift64 n (bits - 1) <= 1L
      else n = 0L || shift64 (if negative then sub n 1L else n) (bits - 1) = 0L
    in
    match magnitude text base first 0L with
    | Some n when digit_value (at first) < base && fits n -> Some (if negative then sub 0L n else n)
    | _ -> None
end

let int_of_string_opt text =
  (* Up to 18 plain digits cannot overflow, and need no 64-bit arithmetic. *)
  let rec plain text i total =
    if i = length text then total
    else
      let digit = int_of_char (get text i) - 48 in
      if digit < 0 || digit > 9 || i = 18 then -1 else plain text (i + 1) ((total * 10) + digit)
  in
  let value = plain text 0 0 in
  if value >= 0 && length text > 0 then Some value
  else match Certes_integer.parse 63 text with Some n -> Some (int_of_int64 n) | None -> None

let int_of_string text = or_fail "int_of_string" (int_of_string_opt text)

let valid_float_lexem text =
  let rec is_integer text i =
    i = length text
    || match get text i with '0' .. '9' | '-' -> is_integer text (i + 1) | _ -> false
  in
  if is_integer text 0 then text ^ "." else text

let string_of_float x = valid_float_lexem (format_float 'g' 12 x)

let float_of_string_opt text =
  let kept = make (length text) ' ' and count = ref 0 in
  for i = 0 to length text - 1 do
    if get text i <> '_' then begin
      set kept !count (get text i);
      incr count
    end
  done;
  let digits = sub kept 0 !count in
  if !count > 0 && is_float digits then Some (parse_float digits) else None

let float_of_string text = or_fail "float_of_string" (float_of_string_opt text)

(* Output. The three standard channels are the only ones, and they stay open. *)

type out_channel = { certes_stream : int }

let stdout = { certes_stream = 1 }
let stderr = { certes_stream = 2 }
let flush channel = flush_stream channel.certes_stream
let flush_all () = flush_stream 1; flush_stream 2
let close_out = flush
let close_out_noerr = flush
let set_binary_mode_out (_ : out_channel) (_ : bool) = ()
let output_char channel c = write_char channel.certes_stream c
let output_byte channel byte = output_char channel (as_char (byte land 255))
let output_string channel text = write channel.certes_stream text
let output_bytes channel bytes = output_string channel (as_string bytes)

let output_substring channel text start count =
  if outside start count (length text) then invalid_arg "output_substring"
  else output_string channel (sub text start count)

let output channel bytes start count =
  if outside start count (length (as_string bytes)) then invalid_arg "output"
  else output_string channel (sub (as_string bytes) start count)

let print_char c = write_char 1 c
let print_string text = write 1 text
let print_bytes bytes = write 1 (as_string bytes)
let print_int n = write 1 (string_of_int n)
let print_float x = write 1 (string_of_float x)
let print_newline () = write_char 1 '\n'; flush_stream 1
let print_endline text = write 1 text; print_newline ()
let prerr_char c = write_char 2 c
let prerr_string text = write 2 text
let prerr_bytes bytes = write 2 (as_string bytes)
let prerr_int n = write 2 (string_of_int n)
let prerr_float x = write 2 (string_of_float x)
let prerr_newline () = write_char 2 '\n'; flush_stream 2
let prerr_endline text = write 2 text; prerr_newline ()

(* Input *)

type in_channel = Certes_stdin

let stdin = Certes_stdin
let close_in Certes_stdin = ()
let close_in_noerr = close_in
let set_binary_mode_in Certes_stdin (_ : bool) = ()

let input_byte Certes_stdin =
  let code = read_char () in
  if code < 0 then raise End_of_file else code

let input_char channel = as_char (input_byte channel)

let input_line channel =
  let rec gather line count code =
    if code < 0 || code = 10 then sub line 0 count
    else
      let line = if count < length line then line else line ^ line in
      set line count (as_char code);
      gather line (count + 1) (read_char ())
  in
  gather (make 80 ' ') 0 (input_byte channel)

let input Certes_stdin bytes start count =
  let rec fill filled =
    let code = if filled < count then read_char () else -1 in
    if code < 0 then filled
    else begin
      set (as_string bytes) (start + filled) (as_char code);
      fill (filled + 1)
    end
  in
  if outside start count (length (as_string bytes)) then invalid_arg "input" else fill 0

let really_input channel bytes start count =
  if outside start count (length (as_string bytes)) then invalid_arg "really_input"
  else if input channel bytes start count < count then raise End_of_file

let really_input_string channel count =
  let text = if count < 0 then invalid_arg "Bytes.create" else make count ' ' in
  really_input channel (as_bytes text) 0 count;
  text

let read_line () = flush_stream 1; input_line stdin
let read_int () = int_of_string (read_line ())
let read_int_opt () = int_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())

(* Formats. frontend/format.h shows the value that a literal becomes. *)

module Certes_format = struct
  type ('channel, 'printed) output =
    | End
    | Text of string * ('channel, 'printed) output
    | Call of ('channel -> 'printed) * ('channel, 'printed) output
    | Flush of ('channel, 'printed) output

  type token =
    | Int of int
    | Int32 of int32
    | Int64 of int64
    | Float of float
    | Bool of bool
    | Char of char
    | String of string

  type ('receiver, 'result) scan = Print_only | Scan of (token list ref -> 'receiver -> 'result)

  (* 'd and 'e serve only OCaml's %r, which is not supported. *)
  type ('a, 'b, 'c, 'd, 'e, 'f) format6 =
    | Format of string * ((('b, 'c) output -> 'f) -> 'a) * ('a, 'f) scan

  let rec append front back =
    match front with
    | End -> back
    | Text (text, rest) -> Text (text, append rest back)
    | Call (printer, rest) -> Call (printer, append rest back)
    | Flush rest -> Flush (append rest back)
end

type ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) Certes_format.format6
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

let string_of_format (Certes_format.Format (text, _, _) : (_, _, _, _, _, _) format6) = text

external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
  = "%identity"

let ( ^^ ) (front : ('a, 'b, 'c, 'd, 'e, 'f) format6) (back : ('f, 'b, 'c, 'e, 'g, 'h) format6) :
    ('a, 'b, 'c, 'd, 'g, 'h) format6 =
  let open Certes_format in
  let (Format (text1, gather1, scan1)) = front and (Format (text2, gather2, scan2)) = back in
  let gather k = gather1 (fun first -> gather2 (fun second -> k (append first second))) in
  let scan =
    match (scan1, scan2) with
    | Scan feed1, Scan feed2 -> Scan (fun tokens receiver -> feed2 tokens (feed1 tokens receiver))
    | _ -> Print_only
  in
  Format (text1 ^ "%," ^ text2, gather, scan)

(* Ending *)

let do_at_exit () = !(exit_hook ()) ()

let at_exit (action : unit -> unit) =
  let hook = exit_hook () in
  let earlier = !hook in
  hook :=
    fun () ->
      hook := earlier;
      action ();
      do_at_exit ()

let exit code = do_at_exit (); stop code
