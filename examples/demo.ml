(* Huffman coding: builds a code for a sentence, encodes it and decodes it again. *)

type tree = Leaf of char | Fork of tree * tree

module Chars = Map.Make (Char)

let frequencies text =
  let count = function None -> Some 1 | Some n -> Some (n + 1) in
  String.fold_left (fun seen c -> Chars.update c count seen) Chars.empty text

let rec join = function
  | [] -> invalid_arg "empty text"
  | [ (_, tree) ] -> tree
  | (m, left) :: (n, right) :: rest -> join (List.merge compare [ (m + n, Fork (left, right)) ] rest)

let rec codes prefix = function
  | Leaf c -> [ (c, prefix) ]
  | Fork (left, right) -> codes (prefix ^ "0") left @ codes (prefix ^ "1") right

let decode root bits =
  let step (node, text) bit =
    match (node, bit) with
    | Fork (Leaf c, _), '0' | Fork (_, Leaf c), '1' -> (root, text ^ String.make 1 c)
    | Fork (next, _), '0' | Fork (_, next), _ -> (next, text)
    | Leaf _, _ -> invalid_arg "a code needs two letters"
  in
  snd (String.fold_left step (root, "") bits)

let () =
  let text = "well-typed programs cannot go wrong" in
  let leaves = Chars.fold (fun c n rest -> (n, Leaf c) :: rest) (frequencies text) [] in
  let tree = join (List.sort compare leaves) in
  let table = codes "" tree in
  let bits = String.fold_left (fun bits c -> bits ^ List.assoc c table) "" text in
  Printf.printf "%d bits instead of %d\n" (String.length bits) (8 * String.length text);
  print_endline (decode tree bits)
