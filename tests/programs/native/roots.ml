(* References that stay live, or stop being live, across calls, loops and handlers. *)

let rec churn n = if n = 0 then [] else string_of_int n :: churn (n - 1)
let fresh text = String.concat "" (text :: churn 2)

let across_branches flag a b c =
  let d = fresh a in
  let e = if flag then fresh b else c in
  let f = fresh e in
  let pair = (d, if flag then [ f; c ] else [ b ]) in
  fresh (fst pair) ^ String.concat "," (snd pair) ^ a

let assigned_in_try items =
  let last = ref "none" and kept = fresh "kept" in
  try
    for i = 0 to 9 do
      last := fresh items.(i)
    done;
    "whole"
  with Invalid_argument _ -> !last ^ kept

let rec rotate n a b c = if n = 0 then a ^ b ^ c else rotate (n - 1) b c (String.sub (fresh a) 0 2)

type colour = Red | Green | Blue

let narrow_arrays () =
  let colours = Array.make 11 Red and flags = Array.init 11 (fun i -> i mod 3 = 0) in
  colours.(10) <- Blue;
  Array.blit [| Green; Blue |] 0 colours 3 2;
  Array.blit flags 0 flags 1 10;
  Array.append colours (Array.sub colours 3 1)
  |> Array.iter (fun c -> print_char (match c with Red -> 'r' | Green -> 'g' | Blue -> 'b'));
  Array.iter (fun flag -> print_char (if flag then '1' else '0')) flags;
  print_newline ()

let () =
  print_endline (across_branches true (fresh "a") (fresh "b") (fresh "c"));
  print_endline (across_branches false (fresh "a") (fresh "b") (fresh "c"));
  print_endline (assigned_in_try [| fresh "x"; fresh "y" |]);
  print_endline (rotate 100 "aa" "bb" "cc");
  narrow_arrays ()
