(* The text of a format, which frontend/format.c has checked, is interpreted here. It yields tokens,
   and the format's own third part then passes them to the receiver. *)

open Certes_format

module Scanning = struct
  type scanbuf = {
    read : unit -> int; (* the next byte, or [at_end] *)
    mutable ahead : int; (* a byte that was read and not yet taken, [at_end] or [unread] *)
    mutable characters : int; (* taken so far, as are the next two *)
    mutable lines : int;
    mutable tokens : int;
    token : Buffer.t;
    mutable room : int; (* how many more characters the conversion's width allows *)
  }

  type in_channel = scanbuf

  let at_end = -1
  let unread = -2

  let make read =
    {
      read;
      ahead = unread;
      characters = 0;
      lines = 0;
      tokens = 0;
      token = Buffer.create 16;
      room = 0
    }

  external read_char : unit -> int = "read_char"

  let stdin = make read_char
  let stdib = stdin
  let from_channel (_ : Stdlib.in_channel) = stdin
  let from_function next = make (fun () -> try Char.code (next ()) with End_of_file -> at_end)

  let from_string text =
    let at = ref (-1) in
    make (fun () ->
        incr at;
        if !at < String.length text then Char.code text.[!at] else at_end)

  let end_of_input input =
    if input.ahead = unread then input.ahead <- input.read ();
    input.ahead = at_end

  let beginning_of_input input = input.characters = 0
end

open Scanning

type ('a, 'b, 'c, 'd) scanner = ('a, scanbuf, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

exception Scan_failure of string

(* Characters *)

let fail message = raise (Scan_failure message)
let quote = Certes_convert.quoted_char
let peek input = if end_of_input input then raise End_of_file else Char.unsafe_chr input.ahead

let sees input test =
  input.room > 0 && (not (end_of_input input)) && test (Char.unsafe_chr input.ahead)

let skip input =
  if input.ahead = 10 then input.lines <- input.lines + 1;
  input.characters <- input.characters + 1;
  input.room <- input.room - 1;
  input.ahead <- unread

let keep input =
  Buffer.add_char input.token (peek input);
  skip input

let keep_if input test = sees input test && (keep input; true)
let keep_while input test = while sees input test do keep input done

let expect input wanted =
  let c = peek input in
  if c = wanted then skip input else fail ("looking for " ^ quote wanted ^ ", found " ^ quote c)

let is_blank = function ' ' | '\t' | '\n' | '\r' -> true | _ -> false

let literal input c =
  input.room <- max_int;
  match c with
  | ' ' -> while sees input is_blank do skip input done
  | '\n' ->
      if peek input = '\r' then skip input;
      expect input '\n'
  | c -> expect input c

let take_token input =
  let text = Buffer.contents input.token in
  Buffer.clear input.token;
  input.tokens <- input.tokens + 1;
  text

(* Numbers *)

let is_sign c = c = '+' || c = '-'
let is_digit base c = Certes_integer.digit_value c < base
let is_letter letter c = Char.lowercase_ascii c = letter

let keep_digits input base =
  while sees input (fun c -> is_digit base c || c = '_') do
    if peek input = '_' then skip input else keep input
  done

let keep_sign input = if is_sign (peek input) then keep input

let keep_natural input base =
  let name =
    match base with
    | 2 -> "valid binary"
    | 8 -> "valid octal"
    | 10 -> "decimal"
    | _ -> "valid hexadecimal"
  in
  if input.room = 0 then
    fail ("scanning of " ^ (if base = 10 then "decimal digits" else "digits")
          ^ " failed: the specified length was too short for token");
  let c = peek input in
  if not (is_digit base c) then
    fail ("character " ^ quote c ^ " is not a " ^ name ^ " digit");
  keep_digits input base

(* %i takes the base from the number's own prefix. *)
let keep_prefixed input =
  if peek input <> '0' then keep_natural input 10
  else begin
    keep input;
    if keep_if input (is_letter 'x') then keep_natural input 16
    else if keep_if input (( = ) 'o') then keep_natural input 8
    else if keep_if input (( = ) 'b') then keep_natural input 2
    else keep_digits input 10
  end

(* [size] is 'l' for int32, 'L' for int64, and anything else for int. *)
let integer input size conversion =
  let unsigned prefix base = Buffer.add_string input.token prefix; keep_natural input base in
  (match conversion with
  | 'd' -> keep_sign input; keep_natural input 10
  | 'i' -> keep_sign input; keep_prefixed input
  | 'u' -> unsigned "0u" 10
  | 'o' -> unsigned "0o" 8
  | _ -> unsigned "0x" 16);
  let text = take_token input in
  match size with
  | 'l' -> Int32 (Int32.of_string text)
  | 'L' -> Int64 (Int64.of_string text)
  | _ -> Int (int_of_string text)

(* The fraction and the exponent of a float. Returns whether it had either. *)
let keep_float_tail input base precision =
  let has_point = keep_if input (( = ) '.') in
  if has_point && sees input (is_digit base) then begin
    let withheld = max 0 (input.room - precision) in
    input.room <- input.room - withheld;
    keep_digits input base;
    input.room <- input.room + withheld
  end;
  let has_exponent = keep_if input (is_letter (if base = 10 then 'e' else 'p')) in
  if has_exponent then begin
    keep_sign input;
    keep_natural input 10
  end;
  has_point || has_exponent

let float input conversion precision =
  keep_sign input;
  let may_be_hex = conversion = 'F' || is_letter 'h' conversion in
  let is_hex = may_be_hex && keep_if input (( = ) '0') && keep_if input (is_letter 'x') in
  let base = if is_hex then 16 else 10 in
  if is_letter 'h' conversion && not is_hex then keep_while input (String.contains "afintyAFINTY")
  else begin
    keep_digits input base;
    if (not (keep_float_tail input base precision)) && conversion = 'F' && not is_hex then
      fail "no dot or exponent part found in float token"
  end;
  Float (float_of_string (take_token input))

(* Words *)

let boolean input =
  (match peek input with
  | 't' -> input.room <- 4
  | 'f' -> input.room <- 5
  | c -> fail ("the character " ^ quote c ^ " cannot start a boolean"));
  keep_while input (fun c -> not (is_blank c));
  let text = take_token input in
  match bool_of_string_opt text with
  | Some b -> Bool b
  | None -> fail ("invalid boolean '" ^ text ^ "'")

(* The next character of a quoted [what], which must have one. *)
let inside input what =
  if input.room = 0 then
    fail ("scanning of " ^ what ^ " failed: the specified length was too short for token");
  if end_of_input input then
    fail ("scanning of " ^ what ^ " failed: premature end of file occurred before end of token");
  peek input

let keep_escape input =
  let illegal c = fail ("illegal escape character " ^ quote c) in
  (* Reads the [count] digits after the current character, and stops on the last. *)
  let rec code base count total =
    if count = 0 then total
    else begin
      skip input;
      let c = inside input "a Char" in
      if not (is_digit base c) then illegal c
      else code base (count - 1) ((total * base) + Certes_integer.digit_value c)
    end
  in
  Buffer.add_char input.token
    (match inside input "a Char" with
    | ('\\' | '\'' | '"') as c -> c
    | ('n' | 't' | 'b' | 'r') as c -> "\n\t\b\r".[String.index "ntbr" c]
    | 'x' -> Char.chr (code 16 2 0)
    | '0' .. '9' as c ->
        let n = code 10 2 (Certes_integer.digit_value c) in
        if n > 255 then fail ("bad character decimal encoding \\" ^ string_of_int n) else Char.chr n
    | c -> illegal c);
  skip input

let quoted_char input =
  expect input '\'';
  if inside input "a Char" = '\\' then (skip input; keep_escape input) else keep input;
  ignore (inside input "a Char");
  expect input '\'';
  Char (take_token input).[0]

let quoted_string input =
  expect input '"';
  while inside input "a String" <> '"' do
    if peek input <> '\\' then keep input
    else begin
      skip input;
      if inside input "a String" = '\r' then skip input;
      if inside input "a String" <> '\n' then keep_escape input
      else begin
        skip input;
        while sees input (( = ) ' ') do skip input done
      end
    end
  done;
  skip input;
  take_token input

(* Formats. [at] is the place reached in the format's text. *)

let next_is format at c = !at < String.length format && format.[!at] = c && (incr at; true)

let number format at default =
  let start = !at in
  while is_digit 10 format.[!at] do incr at done;
  if !at = start then default else int_of_string (String.sub format start (!at - start))

(* A character of a set or of a scanning indication, where %% and %@ stand for % and @. *)
let plain_char format at =
  let c = format.[!at] in
  incr at;
  if c = '%' && next_is format at '@' then '@'
  else (if c = '%' then ignore (next_is format at '%'); c)

let character_set format at =
  let inverted = next_is format at '^' and members = Array.make 256 false in
  let rec ranges () =
    let low = plain_char format at in
    let high =
      if format.[!at] = '-' && format.[!at + 1] <> ']' then (incr at; plain_char format at)
      else low
    in
    for code = Char.code low to Char.code high do members.(code) <- true done;
    if not (next_is format at ']') then ranges ()
  in
  ranges ();
  fun c -> members.(Char.code c) <> inverted

(* The c of an @c that follows: a token stops there, and c is skipped. *)
let indication format at =
  let follows n = !at + n < String.length format in
  if follows 1 && format.[!at] = '@'
     && (format.[!at + 1] <> '%' || (follows 2 && format.[!at + 2] = '%'))
  then (incr at; Some (plain_char format at))
  else None

let word input format at belongs =
  (match indication format at with
  | None ->
      keep_while input
        (match belongs with Some test -> test | None -> fun c -> not (is_blank c))
  | Some stop ->
      keep_while input (fun c ->
          c <> stop && match belongs with Some test -> test c | None -> true);
      if input.room > 0 && not (end_of_input input) then expect input stop);
  String (take_token input)

let is_integer_conversion format at =
  !at < String.length format && String.contains "diuxXo" format.[!at]

let conversion input format at width precision =
  let letter = format.[!at] in
  incr at;
  input.room <- width;
  match letter with
  | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' -> integer input ' ' letter
  | ('l' | 'L') when is_integer_conversion format at ->
      incr at;
      integer input letter format.[!at - 1]
  | 'n' -> Int input.characters
  | 'l' -> Int input.lines
  | 'N' | 'L' -> Int input.tokens
  | 's' -> word input format at None
  | '[' -> word input format at (Some (character_set format at))
  | 'S' -> String (quoted_string input)
  | 'c' when width = 0 -> Char (peek input)
  | 'c' -> keep input; Char (take_token input).[0]
  | 'C' -> quoted_char input
  | 'b' | 'B' -> boolean input
  | _ -> float input letter precision

(* What follows a %. Adds its token, if it has one, to [tokens]. *)
let directive input format at tokens =
  let is_dropped = next_is format at '_' in
  while String.contains "-+ #" format.[!at] do incr at done;
  let width = number format at max_int in
  let precision = if next_is format at '.' then number format at 0 else max_int in
  match format.[!at] with
  | ('%' | '@') as c -> incr at; literal input c; tokens
  | ',' -> incr at; tokens
  | '!' -> incr at; if end_of_input input then tokens else fail "end of input not found"
  | _ ->
      let token = conversion input format at width precision in
      if is_dropped then tokens else token :: tokens

let scan input format =
  let at = ref 0 and tokens = ref [] in
  Buffer.clear input.token;
  while !at < String.length format do
    let c = format.[!at] in
    incr at;
    if c = '%' then tokens := directive input format at !tokens else literal input c
  done;
  List.rev !tokens

let kscanf input on_failure (Format (format, _, feeder)) receiver =
  match feeder with
  | Print_only ->
      invalid_arg ("scanf: bad conversion in format " ^ Certes_convert.quoted_string format)
  | Scan feed -> (
      match scan input format with
      | tokens -> feed (ref tokens) receiver
      | exception ((Scan_failure _ | Failure _ | End_of_file) as failure) ->
          on_failure input failure)

let report input = function
  | Scan_failure message | Failure message ->
      fail ("scanf: bad input at char number " ^ string_of_int input.characters ^ ": " ^ message)
  | failure -> raise failure

let bscanf input format receiver = kscanf input report format receiver
let sscanf text format receiver = bscanf (from_string text) format receiver
let scanf format receiver = bscanf stdin format receiver
let fscanf channel format receiver = bscanf (from_channel channel) format receiver
let ksscanf text on_failure format receiver = kscanf (from_string text) on_failure format receiver
let unescaped text = sscanf ("\"" ^ text ^ "\"") "%S%!" (fun plain -> plain)
