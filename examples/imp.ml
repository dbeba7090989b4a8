(* IMP, the smallest imperative language.      certes run examples/imp.ml < examples/imp.stdin

   It reads a program, runs it and prints the final value of each variable that it mentions. Given
   the argument [hoist], it prints an equivalent program in which work has moved out of branches and
   loops. The commands, separated by semicolons, are:

     skip      x := a      if (b) { c } else { c }      if (b) { c }
     while (b) { c }       do { c } while (b)           for (c; b; c) { c }

   Expressions have + - * = < not and true false, and # starts a comment. *)

type number =
  | Int of int
  | Var of string
  | Add of number * number
  | Sub of number * number
  | Mul of number * number

type test =
  | Bool of bool
  | Equal of number * number
  | Less of number * number
  | Not of test
  | And of test * test

(* A sequence is a list, and [skip] is the empty one. *)
type command =
  | Assign of string * number
  | If of test * command list * command list
  | While of test * command list

(* ---- Meaning: a command takes a state to a state ---- *)

module State = Map.Make (String)

let value state x = Option.value (State.find_opt x state) ~default:0

let rec evaluate state = function
  | Int n -> n
  | Var x -> value state x
  | Add (a, b) -> evaluate state a + evaluate state b
  | Sub (a, b) -> evaluate state a - evaluate state b
  | Mul (a, b) -> evaluate state a * evaluate state b

let rec holds state = function
  | Bool truth -> truth
  | Equal (a, b) -> evaluate state a = evaluate state b
  | Less (a, b) -> evaluate state a < evaluate state b
  | Not b -> not (holds state b)
  | And (b, c) -> holds state b && holds state c

let rec execute state command =
  match command with
  | Assign (x, a) -> State.add x (evaluate state a) state
  | If (b, yes, no) -> run state (if holds state b then yes else no)
  | While (b, body) -> if holds state b then execute (run state body) command else state

and run state commands = List.fold_left execute state commands

(* ---- What a phrase reads and assigns ---- *)

module Names = Set.Make (String)

let ( ++ ) = Names.union
let over names_of commands = List.fold_left (fun all c -> all ++ names_of c) Names.empty commands

let rec in_number = function
  | Int _ -> Names.empty
  | Var x -> Names.singleton x
  | Add (a, b) | Sub (a, b) | Mul (a, b) -> in_number a ++ in_number b

let rec in_test = function
  | Bool _ -> Names.empty
  | Equal (a, b) | Less (a, b) -> in_number a ++ in_number b
  | Not b -> in_test b
  | And (b, c) -> in_test b ++ in_test c

let rec reads = function
  | Assign (_, a) -> in_number a
  | If (b, yes, no) -> in_test b ++ over reads yes ++ over reads no
  | While (b, body) -> in_test b ++ over reads body

let rec assigns = function
  | Assign (x, _) -> Names.singleton x
  | If (_, yes, no) -> over assigns yes ++ over assigns no
  | While (_, body) -> over assigns body

(* ---- Hoisting ---- *)

(* A command that begins both branches goes first, unless that could change the test. *)
let rec hoist_from_if b yes no =
  match (yes, no) with
  | c :: yes, d :: no when c = d && Names.disjoint (assigns c) (in_test b) ->
      c :: hoist_from_if b yes no
  | _ -> [ If (b, yes, no) ]

(* [x := a] can leave a loop if nothing in it changes [a], nothing else in it assigns [x], and
   neither the test nor an earlier command of the body reads [x]. *)
let rec split_invariants b before = function
  | [] -> ([], List.rev before)
  | (Assign (x, a) as command) :: after
    when let changed = over assigns before ++ over assigns after in
         Names.disjoint (in_number a) (Names.add x changed)
         && not (Names.mem x (changed ++ in_test b ++ over reads before)) ->
      let invariants, body = split_invariants b before after in
      (command :: invariants, body)
  | command :: after -> split_invariants b (command :: before) after

(* The loop may run no times, so what leaves it stays under a copy of its test. *)
let hoist_from_while b body =
  match split_invariants b [] body with
  | [], _ -> While (b, body)
  | invariants, rest -> If (b, invariants @ [ While (b, rest) ], [])

let rec hoist commands =
  commands
  |> List.concat_map (function
       | Assign _ as command -> [ command ]
       | If (b, yes, no) -> hoist_from_if b (hoist yes) (hoist no)
       | While (b, body) -> [ hoist_from_while b (hoist body) ])

(* ---- Printing ---- *)

let enclose_if is_needed text = if is_needed then "(" ^ text ^ ")" else text

(* [level] is 0 where a sum may stand, 1 where a product may, and 2 elsewhere. *)
let rec show_number level = function
  | Int n -> string_of_int n
  | Var x -> x
  | Add (a, b) -> enclose_if (level > 0) (show_number 0 a ^ " + " ^ show_number 1 b)
  | Sub (a, b) -> enclose_if (level > 0) (show_number 0 a ^ " - " ^ show_number 1 b)
  | Mul (a, b) -> enclose_if (level > 1) (show_number 1 a ^ " * " ^ show_number 2 b)

let rec show_test = function
  | Bool truth -> string_of_bool truth
  | Equal (a, b) -> show_number 0 a ^ " = " ^ show_number 0 b
  | Less (a, b) -> show_number 0 a ^ " < " ^ show_number 0 b
  | Not b -> "not (" ^ show_test b ^ ")"
  | And (b, c) ->
      show_test b ^ " and " ^ enclose_if (match c with And _ -> true | _ -> false) (show_test c)

let rec print_commands margin commands =
  if commands = [] then print_string (margin ^ "skip");
  List.iteri
    (fun i command ->
      print_string (if i = 0 then margin else ";\n" ^ margin);
      print_command margin command)
    commands;
  print_char '\n'

and print_block margin opening commands =
  print_string (opening ^ " {\n");
  print_commands (margin ^ "  ") commands;
  print_string (margin ^ "}")

and print_command margin = function
  | Assign (x, a) -> print_string (x ^ " := " ^ show_number 0 a)
  | If (b, yes, no) ->
      print_block margin ("if (" ^ show_test b ^ ")") yes;
      if no <> [] then print_block margin " else" no
  | While (b, body) -> print_block margin ("while (" ^ show_test b ^ ")") body

(* ---- Reading ---- *)

exception Bad_input of int * string

(* The text of the last token, at the end of the input, is empty. *)
type token = { text : string; line : int }

let is_digit c = '0' <= c && c <= '9'
let is_letter c = ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z') || c = '_'
let keywords = [ "skip"; "if"; "else"; "while"; "do"; "for"; "not"; "and"; "true"; "false" ]
let is_name text = text <> "" && is_letter text.[0] && not (List.mem text keywords)

let add_tokens tokens line source =
  let length = String.length source in
  let rec past wanted i = if i < length && wanted source.[i] then past wanted (i + 1) else i in
  let end_of_token i =
    match source.[i] with
    | c when is_digit c || is_letter c -> past (fun c -> is_digit c || is_letter c) i
    | ':' when i + 1 < length && source.[i + 1] = '=' -> i + 2
    | c when String.contains "+-*=<(){};" c -> i + 1
    | c -> raise (Bad_input (line, Printf.sprintf "unexpected character %C" c))
  in
  let rec from start =
    let i = past (String.contains " \t\r") start in
    if i < length && source.[i] = '#' then from (past (( <> ) '\r') i)
    else if i < length then begin
      let stop = end_of_token i in
      Queue.add { text = String.sub source i (stop - i); line } tokens;
      from stop
    end
  in
  from 0

(* Some editors put a byte-order mark at the start of a file. *)
let without_mark text =
  if String.starts_with ~prefix:"\xef\xbb\xbf" text then String.sub text 3 (String.length text - 3)
  else text

let read_tokens () =
  let tokens = Queue.create () in
  let rec read line =
    match read_line () with
    | source ->
        add_tokens tokens line (without_mark source);
        read (line + 1)
    | exception End_of_file -> Queue.add { text = ""; line = max 1 (line - 1) } tokens
  in
  read 1;
  tokens

let next tokens = (Queue.peek tokens).text

let unexpected tokens wanted =
  let { text; line } = Queue.peek tokens in
  let found = if text = "" then "the input ends" else "found `" ^ text ^ "`" in
  raise (Bad_input (line, "expected " ^ wanted ^ ", but " ^ found))

let accept tokens text = next tokens = text && (Queue.take tokens).text = text
let expect tokens text = if not (accept tokens text) then unexpected tokens ("`" ^ text ^ "`")

(* A parenthesis may open a number or a test, so one grammar reads both, and notes the line. *)
type phrase = Number of int * number | Test of int * test

let as_number = function
  | Number (_, a) -> a
  | Test (line, _) -> raise (Bad_input (line, "expected a number, but found a test"))

let as_test = function
  | Test (_, b) -> b
  | Number (line, _) -> raise (Bad_input (line, "expected a test, but found a number"))

let arithmetic make line a b = Number (line, make (as_number a) (as_number b))
let comparison make line a b = Test (line, make (as_number a) (as_number b))

(* Operands joined by these operators, from the left. *)
let read_chain operators read_operand tokens =
  let rec extend left =
    match List.assoc_opt (next tokens) operators with
    | None -> left
    | Some combine ->
        let { line; _ } = Queue.take tokens in
        extend (combine line left (read_operand tokens))
  in
  extend (read_operand tokens)

let rec read_phrase tokens =
  let conjunction line b c = Test (line, And (as_test b, as_test c)) in
  read_chain [ ("and", conjunction) ] read_negation tokens

and read_negation tokens =
  let { line; _ } = Queue.peek tokens in
  if accept tokens "not" then Test (line, Not (as_test (read_negation tokens)))
  else
    read_chain
      [ ("=", comparison (fun a b -> Equal (a, b))); ("<", comparison (fun a b -> Less (a, b))) ]
      read_sum tokens

and read_sum tokens =
  read_chain
    [ ("+", arithmetic (fun a b -> Add (a, b))); ("-", arithmetic (fun a b -> Sub (a, b))) ]
    (read_chain [ ("*", arithmetic (fun a b -> Mul (a, b))) ] read_atom)
    tokens

and read_atom tokens =
  let { text; line } = Queue.peek tokens in
  if accept tokens "(" then begin
    let inner = read_phrase tokens in
    expect tokens ")";
    inner
  end
  else if accept tokens "-" then Number (line, Sub (Int 0, as_number (read_atom tokens)))
  else if accept tokens "true" || accept tokens "false" then Test (line, Bool (text = "true"))
  else if is_name text then Number (line, Var (Queue.take tokens).text)
  else if text <> "" && String.for_all is_digit text then
    match int_of_string_opt (Queue.take tokens).text with
    | Some n -> Number (line, Int n)
    | None -> raise (Bad_input (line, "the number " ^ text ^ " is too large"))
  else unexpected tokens "an expression"

let between opening read closing tokens =
  expect tokens opening;
  let inner = read tokens in
  expect tokens closing;
  inner

let read_condition tokens = as_test (between "(" read_phrase ")" tokens)

let rec read_command tokens =
  if accept tokens "skip" then []
  else if accept tokens "if" then
    let b = read_condition tokens in
    let yes = read_block tokens in
    [ If (b, yes, if accept tokens "else" then read_block tokens else []) ]
  else if accept tokens "while" then
    let b = read_condition tokens in
    [ While (b, read_block tokens) ]
  else if accept tokens "do" then begin
    let body = read_block tokens in
    expect tokens "while";
    body @ [ While (read_condition tokens, body) ]
  end
  else if accept tokens "for" then begin
    let start = between "(" read_command ";" tokens in
    let b = as_test (read_phrase tokens) in
    let step = between ";" read_command ")" tokens in
    start @ [ While (b, read_block tokens @ step) ]
  end
  else if is_name (next tokens) then begin
    let x = (Queue.take tokens).text in
    expect tokens ":=";
    [ Assign (x, as_number (read_phrase tokens)) ]
  end
  else unexpected tokens "a command"

(* The semicolon may be left out at the end, and after a block. *)
and read_sequence tokens =
  let is_over () = next tokens = "" || next tokens = "}" in
  let rec read earlier =
    if is_over () then List.rev earlier
    else begin
      let ends_in_block = List.mem (next tokens) [ "if"; "while"; "for" ] in
      let commands = read_command tokens in
      if not (accept tokens ";" || ends_in_block || is_over ()) then unexpected tokens "`;`";
      read (List.rev_append commands earlier)
    end
  in
  read []

and read_block tokens = between "{" read_sequence "}" tokens

let read_program () =
  let tokens = read_tokens () in
  let program = read_sequence tokens in
  if next tokens <> "" then unexpected tokens "a command";
  program

let print_final_state program =
  let state = run State.empty program in
  over reads program ++ over assigns program
  |> Names.iter (fun x -> Printf.printf "%s = %d\n" x (value state x))

let () =
  try
    match Sys.argv with
    | [| _ |] -> print_final_state (read_program ())
    | [| _; "hoist" |] -> print_commands "" (hoist (read_program ()))
    | _ ->
        prerr_endline "usage: certes run examples/imp.ml [-- hoist] < PROGRAM";
        exit 64
  with Bad_input (line, message) ->
    Printf.eprintf "line %d: %s\n" line message;
    exit 1
