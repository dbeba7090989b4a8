(* Knuth-Bendix completion.       certes run examples/knuth_bendix.ml < examples/knuth_bendix.stdin

   It reads equations, turns them into a confluent set of rewrite rules, and prints those. Then it
   answers each question by comparing normal forms. The lines of the input are:

     vars x y           the names that are variables
     order f g          the precedence of symbols, greatest first; any others come below
     f(x, y) = g(x)     an equation
     ? f(a, b) = g(a)   a question
     # a comment

   The exit code is 1 for bad input or an equation that cannot be oriented, and 3 if it gives up. *)

type symbol = { name : string; mutable arity : int option; mutable rank : int }
type term = Var of int | App of symbol * term list

(* [line] is 0 for one that completion has derived. *)
type equation = { left : term; right : term; line : int }

exception Bad_input of int * string
exception Unorientable of equation
exception Gave_up

(* ---- Terms ---- *)

(* Completion may run for ever, so every loop below pays for its work. *)
let max_work = 30_000_000
let work = ref 0

let spend () =
  incr work;
  if !work > max_work then raise Gave_up

let rec equal s t =
  spend ();
  match (s, t) with
  | Var x, Var y -> x = y
  | App (f, ss), App (g, ts) -> f == g && List.for_all2 equal ss ts
  | _ -> false

let rec size = function
  | Var _ -> 1
  | App (_, ts) ->
      spend ();
      List.fold_left (fun total t -> total + size t) 1 ts

let rec occurs x = function
  | Var y -> x = y
  | App (_, ts) ->
      spend ();
      List.exists (occurs x) ts

let rec map_variables change = function
  | Var x -> change x
  | App (f, ts) ->
      spend ();
      App (f, List.map (map_variables change) ts)

let substitute bindings =
  map_variables (fun x -> Option.value (List.assoc_opt x bindings) ~default:(Var x))

(* Numbers the variables from 0, as they first appear. *)
let renumber equation =
  let numbers = Hashtbl.create 8 in
  let number x =
    if not (Hashtbl.mem numbers x) then Hashtbl.add numbers x (Hashtbl.length numbers);
    Var (Hashtbl.find numbers x)
  in
  let left = map_variables number equation.left in
  { equation with left; right = map_variables number equation.right }

(* ---- Matching, unification and rewriting ---- *)

let rec pairwise step bindings ss ts =
  match (bindings, ss, ts) with
  | Some so_far, s :: ss, t :: ts -> pairwise step (step so_far s t) ss ts
  | _ -> bindings

let rec matches bindings pattern term =
  spend ();
  match (pattern, term) with
  | Var x, _ -> (
      match List.assoc_opt x bindings with
      | None -> Some ((x, term) :: bindings)
      | Some earlier -> if equal earlier term then Some bindings else None)
  | App (f, ps), App (g, ts) when f == g -> pairwise matches (Some bindings) ps ts
  | _ -> None

(* No variable that the bindings define appears in their terms. *)
let rec unify bindings s t =
  spend ();
  match (s, t) with
  | App (f, ss), App (g, ts) -> if f == g then pairwise unify (Some bindings) ss ts else None
  | Var x, other | other, Var x -> (
      match (List.assoc_opt x bindings, substitute bindings other) with
      | Some value, other -> unify bindings value other
      | None, Var y when x = y -> Some bindings
      | None, other when occurs x other -> None
      | None, other ->
          Some ((x, other) :: List.map (fun (y, u) -> (y, substitute [ (x, other) ] u)) bindings))

(* The normal form of [term] with these values, already normal, for its variables. *)
let rec normal_instance rules bindings term =
  match term with
  | Var x -> Option.value (List.assoc_opt x bindings) ~default:term
  | App (f, ts) -> (
      let term = App (f, List.map (normal_instance rules bindings) ts) in
      let attempt rule = Option.map (fun found -> (found, rule.right)) (matches [] rule.left term) in
      match List.find_map attempt rules with
      | Some (found, right) -> normal_instance rules found right
      | None -> term)

let normalise rules term = normal_instance rules [] term

let rec is_reducible rule = function
  | Var _ -> false
  | App (_, ts) as term -> matches [] rule.left term <> None || List.exists (is_reducible rule) ts

(* ---- The lexicographic path order ---- *)

let rec greater s t =
  spend ();
  match (s, t) with
  | Var _, _ -> false
  | App _, Var x -> occurs x s
  | App (f, ss), App (g, ts) ->
      if f == g then greater_arguments s t ss ts
      else if f.rank < g.rank then List.for_all (greater s) ts
      else some_reaches ss t

and some_reaches ss t = List.exists (fun s -> equal s t || greater s t) ss

and greater_arguments s t ss ts =
  match (ss, ts) with
  | a :: ss, b :: ts ->
      if equal a b then greater_arguments s t ss ts
      else if greater a b then List.for_all (greater s) ts
      else some_reaches ss t
  | _ -> false

let orient equation =
  if greater equation.left equation.right then Some (renumber equation)
  else if greater equation.right equation.left then
    Some (renumber { equation with left = equation.right; right = equation.left })
  else None

(* ---- Completion ---- *)

(* Wherever [inner] overlaps [outer], the two terms that they rewrite the overlap to. *)
let critical_pairs outer inner =
  let apart = map_variables (fun x -> Var (-1 - x)) in
  let inner_left = apart inner.left and inner_right = apart inner.right in
  let pairs = ref [] in
  let rec visit plug = function
    | Var _ -> ()
    | App (f, ts) as term ->
        let add bindings =
          let left = substitute bindings (plug inner_right) in
          pairs := { left; right = substitute bindings outer.right; line = 0 } :: !pairs
        in
        Option.iter add (unify [] term inner_left);
        let replace i u = plug (App (f, List.mapi (fun j t -> if i = j then u else t) ts)) in
        List.iteri (fun i t -> visit (replace i) t) ts
  in
  visit Fun.id outer.left;
  !pairs

(* The equations that wait, by size. Taking the smallest first leaves none waiting for ever. *)
module Agenda = Map.Make (Int)

let simplify rules equation =
  let left = normalise rules equation.left and right = normalise rules equation.right in
  if equal left right then None else Some { equation with left; right }

let schedule rules equations agenda =
  let add agenda equation =
    let with_it others = Some (equation :: Option.value others ~default:[]) in
    Agenda.update (size equation.left + size equation.right) with_it agenda
  in
  List.fold_left add agenda (List.filter_map (simplify rules) equations)

(* The new set of rules, and the equations that follow from adding this one. *)
let add_rule rule rules =
  let retired, kept = List.partition (fun old -> is_reducible rule old.left) rules in
  let all = rule :: kept in
  let rules = List.map (fun r -> { r with right = normalise all r.right }) all in
  let overlaps other = List.rev_append (critical_pairs rule other) (critical_pairs other rule) in
  (rules, retired @ critical_pairs rule rule @ List.concat_map overlaps kept)

(* An equation that cannot be oriented is put off, since a later rule may simplify it. *)
let rec complete rules put_off agenda =
  match Agenda.min_binding_opt agenda with
  | None -> ( match List.rev put_off with [] -> rules | first :: _ -> raise (Unorientable first))
  | Some (key, []) -> complete rules put_off (Agenda.remove key agenda)
  | Some (key, next :: others) -> (
      let agenda = Agenda.add key others agenda in
      match simplify rules next with
      | None -> complete rules put_off agenda
      | Some equation -> (
          match orient equation with
          | None -> complete rules (equation :: put_off) agenda
          | Some rule ->
              let rules, consequences = add_rule rule rules in
              complete rules [] (schedule rules (List.rev_append put_off consequences) agenda)))

(* ---- Reading ---- *)

type problem = {
  mutable variables : string list;
  mutable order : symbol list;
  symbols : (string, symbol) Hashtbl.t;
  mutable equations : equation list; (* the last first, as are the questions *)
  mutable questions : equation list;
}

let is_punctuation c = String.contains "(),=?" c
let is_blank c = c = ' ' || c = '\t'

let tokens text =
  let ends_name i = i = String.length text || is_blank text.[i] || is_punctuation text.[i] in
  let rec end_of_name i = if ends_name i || text.[i] = '#' then i else end_of_name (i + 1) in
  let rec from i found =
    if i = String.length text || text.[i] = '#' then List.rev found
    else if is_blank text.[i] then from (i + 1) found
    else
      let stop = if is_punctuation text.[i] then i + 1 else end_of_name i in
      from stop (String.sub text i (stop - i) :: found)
  in
  from 0 []

let fail line format = Printf.ksprintf (fun message -> raise (Bad_input (line, message))) format

let unexpected line wanted = function
  | [] -> fail line "expected %s, but the line ends" wanted
  | token :: _ -> fail line "expected %s, but found `%s`" wanted token

let variable_number problem name =
  let rec search i = function
    | [] -> None
    | first :: rest -> if first = name then Some i else search (i + 1) rest
  in
  search 0 problem.variables

(* A lower rank is a greater symbol. Those of the [order] line get negative ones. *)
let symbol problem line name =
  if variable_number problem name <> None then fail line "`%s` is a variable, not a symbol" name;
  if not (Hashtbl.mem problem.symbols name) then
    Hashtbl.add problem.symbols name { name; arity = None; rank = Hashtbl.length problem.symbols };
  Hashtbl.find problem.symbols name

let apply problem line name arguments =
  let f = symbol problem line name and count = List.length arguments in
  (match f.arity with
  | Some arity when arity <> count ->
      fail line "`%s` has %d arguments here, but had %d before" name count arity
  | _ -> f.arity <- Some count);
  App (f, arguments)

let rec read_term problem line = function
  | name :: rest when not (is_punctuation name.[0]) -> (
      match (rest, variable_number problem name) with
      | "(" :: ")" :: rest, _ -> (apply problem line name [], rest)
      | "(" :: rest, _ ->
          let arguments, rest = read_arguments problem line [] rest in
          (apply problem line name arguments, rest)
      | _, Some x -> (Var x, rest)
      | _, None -> (apply problem line name [], rest))
  | others -> unexpected line "a term" others

and read_arguments problem line earlier words =
  match read_term problem line words with
  | term, "," :: rest -> read_arguments problem line (term :: earlier) rest
  | term, ")" :: rest -> (List.rev (term :: earlier), rest)
  | _, rest -> unexpected line "`,` or `)`" rest

let read_equation problem line words =
  match read_term problem line words with
  | left, "=" :: rest -> (
      match read_term problem line rest with
      | right, [] -> { left; right; line }
      | _, rest -> unexpected line "the end of the line" rest)
  | _, rest -> unexpected line "`=`" rest

let each_name line declare =
  List.iter (fun name ->
      if is_punctuation name.[0] then unexpected line "a name" [ name ] else declare name)

let declare_variable problem line name =
  if Hashtbl.mem problem.symbols name then fail line "`%s` is already a symbol" name;
  if variable_number problem name = None then problem.variables <- problem.variables @ [ name ]

let declare_precedence problem line name =
  let f = symbol problem line name in
  if List.memq f problem.order then fail line "`%s` is in the order twice" name;
  problem.order <- f :: problem.order

(* Some editors put a byte-order mark at the start of a file. *)
let without_mark text =
  if String.starts_with ~prefix:"\xef\xbb\xbf" text then String.sub text 3 (String.length text - 3)
  else text

(* A control character is a sign of another encoding, or of another kind of line end. *)
let read_text line =
  let text = String.trim (without_mark (read_line ())) in
  String.iter (fun c -> if c < ' ' && c <> '\t' then fail line "unexpected character %C" c) text;
  text

let read_problem () =
  let problem =
    { variables = []; order = []; symbols = Hashtbl.create 16; equations = []; questions = [] }
  in
  let rec read line =
    match tokens (read_text line) with
    | exception End_of_file -> ()
    | words ->
        (match words with
        | [] -> ()
        | "vars" :: names -> each_name line (declare_variable problem line) names
        | "order" :: names -> each_name line (declare_precedence problem line) names
        | "?" :: rest -> problem.questions <- read_equation problem line rest :: problem.questions
        | _ -> problem.equations <- read_equation problem line words :: problem.equations);
        read (line + 1)
  in
  read 1;
  List.iteri (fun i f -> f.rank <- -1 - i) problem.order;
  problem

(* ---- Printing ---- *)

(* Past the declared variables come x', y', x'', and so on. *)
let rec show problem = function
  | Var x ->
      let count = List.length problem.variables in
      List.nth problem.variables (x mod count) ^ String.make (x / count) '\''
  | App (f, []) -> f.name
  | App (f, ts) -> f.name ^ "(" ^ String.concat ", " (List.map (show problem) ts) ^ ")"

let show_sides problem sign { left; right; _ } = show problem left ^ sign ^ show problem right

let stop code line message =
  flush stdout;
  prerr_endline (if line > 0 then Printf.sprintf "line %d: %s" line message else message);
  exit code

let answer rules question =
  work := 0;
  match simplify rules question with
  | None -> print_endline "yes"
  | Some _ -> print_endline "no"
  | exception Gave_up -> stop 3 question.line "gave up: the normal forms take too many steps"

let solve problem =
  match complete [] [] (schedule [] problem.equations Agenda.empty) with
  | rules ->
      work := 0;
      List.map (fun rule -> (size rule.left, show_sides problem " -> " rule)) rules
      |> List.sort compare
      |> List.iter (fun (_, text) -> print_endline text);
      List.iter (answer rules) (List.rev problem.questions)
  | exception Unorientable equation ->
      work := 0;
      stop 1 equation.line ("cannot orient " ^ show_sides problem " = " (renumber equation))
  | exception Gave_up ->
      stop 3 0 (Printf.sprintf "gave up: completion has not ended after %d steps" max_work)

let () =
  match read_problem () with
  | problem -> solve problem
  | exception Bad_input (line, message) -> stop 1 line message
