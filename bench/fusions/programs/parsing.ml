(* Parser combinators over a string, a printer to a buffer, and a stack machine for the result. *)

type expr = Number of int | Name of string | Operation of char * expr * expr
type 'a parser = string -> int -> ('a * int) option

let return x : 'a parser = fun _ at -> Some (x, at)
let ( >>= ) p f text at = match p text at with None -> None | Some (x, at) -> f x text at
let ( <|> ) p q text at = match p text at with None -> q text at | found -> found

let satisfy test text at =
  if at < String.length text && test text.[at] then Some (text.[at], at + 1) else None

let rec many p = p >>= (fun x -> many p >>= fun rest -> return (x :: rest)) <|> return []
let some p = p >>= fun x -> many p >>= fun rest -> return (x :: rest)
let digit = satisfy (function '0' .. '9' -> true | _ -> false)
let letter = satisfy (fun c -> c >= 'a' && c <= 'z')
let number digits = List.fold_left (fun n c -> (10 * n) + Char.code c - 48) 0 digits

let rec atom text =
  (some digit >>= (fun digits -> return (Number (number digits)))
  <|> (some letter >>= fun letters -> return (Name (String.of_seq (List.to_seq letters))))
  <|> ( satisfy (( = ) '(') >>= fun _ ->
        atom >>= fun left ->
        satisfy (fun c -> c = '+' || c = '*') >>= fun sign ->
        atom >>= fun right ->
        satisfy (( = ) ')') >>= fun _ -> return (Operation (sign, left, right)) ))
    text

let rec print buffer = function
  | Number n -> Buffer.add_string buffer (string_of_int n)
  | Name name -> Buffer.add_string buffer name
  | Operation (sign, left, right) ->
      Buffer.add_char buffer '(';
      print buffer left;
      Buffer.add_char buffer sign;
      print buffer right;
      Buffer.add_char buffer ')'

let rec grow n =
  if n > 2 then Operation ("+*".[n mod 2], grow (n - 1), grow (n - 2))
  else if n = 2 then Name "width"
  else Number 1234

type instruction = Push of int | Load of string | Add | Multiply
type machine = { stack : int array; mutable top : int }

let rec compile expr rest =
  match expr with
  | Number n -> Push n :: rest
  | Name name -> Load name :: rest
  | Operation (sign, a, b) -> compile a (compile b ((if sign = '+' then Add else Multiply) :: rest))

let push m x =
  m.stack.(m.top) <- x;
  m.top <- m.top + 1

let pop m =
  m.top <- m.top - 1;
  m.stack.(m.top)

let perform names m = function
  | Push n -> push m n
  | Load name -> push m (List.assoc name names)
  | Add -> push m (pop m + pop m)
  | Multiply -> push m (pop m * pop m mod 10_007)

let () =
  let buffer = Buffer.create 16 and m = { stack = Array.make 64 0; top = 0 } in
  print buffer (grow 22);
  match atom (Buffer.contents buffer) 0 with
  | None -> print_endline "no parse"
  | Some (expr, _) ->
      let code = Array.of_list (compile expr []) in
      for width = 1 to 10 do
        Array.iter (perform [ ("height", 3); ("width", width) ] m) code;
        Printf.printf "%d\n" (pop m)
      done
