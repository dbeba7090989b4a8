(* OCaml generalises these although they have effects, which happen once and in order. *)
let say = print_string
let both f = say (string_of_int (fst f)); say (snd f); print_newline ()

let empty = say "a"; say "b"; []
let () = both (List.length (1 :: empty), List.hd ("x" :: empty))

let flag = ref true
let toggle () = flag := not !flag; say "t"; !flag
let pick = if toggle () then fun x _ -> x else fun _ y -> y
let () = both (pick 1 2, pick "first" "second")

let count = ref 0
let seen, wrap = let before = count.contents in incr count; (before, fun x -> (before, x))
let () = both (fst (wrap 'c') + fst (wrap ()) + seen + !count, snd (wrap "w"))

let nested =
  let inner = say "i"; fun x -> x in
  say (inner "n");
  match (say "m"; Some inner) with Some f -> fun x -> inner (f x) | None -> raise Not_found
let () = both (nested 3, nested "s")

let local n =
  let f = say "l"; if n > 0 then fun x -> [ x ] else fun _ -> [] in
  both (List.length (f n), String.concat "" (f "k"))
let () = local 1; local 0

let rec even = say "e"; fun n x y -> if n = 0 then x else odd (n - 1) x y
and odd = say "o"; fun n x y -> if n = 0 then y else even (n - 1) x y
let () = both (even 4 1 2, odd 4 "even" "odd")

let delayed = lazy (say "forced"; fun x -> x)
let () = say "<"; let n = Lazy.force delayed 5 in both (n, Lazy.force delayed ">")

let failing = lazy ((say "once"; if !count > 0 then raise Exit); fun x -> x)
let () =
  let n = try Lazy.force failing 1 with Exit -> 0 in
  both (n, try Lazy.force failing "no" with Exit -> "exit")

let stopped () =
  let f = if (say "r"; !count > 0) then raise Exit else fun x -> x in
  both (f 1, f "unreached")
let () = try stopped () with Exit -> print_newline ()

(* A recursive group's effects are in the order of its text, whichever member is used first. *)
let rec first = say "1"; fun n -> if n = 0 then 0 else second (n - 1)
and second = say "2"; fun n -> first n
let () = both (second 3, "")

(* In a pattern, in a functor, and in a function that is itself copied. *)
let ((nil, none) as whole) = say "w"; ([], None)
let () = both (List.length (1 :: nil) + List.length ('c' :: fst whole), Option.value none ~default:"d")

module Make (X : sig val name : string end) = struct let same = say X.name; fun x -> x end
module Made = Make (struct let name = "functor" end)
let () = both (Made.same 6, Made.same "!")

let outer y = let tag = say "c"; fun x -> (x, y) in both (fst (tag 7), fst (tag "."))
let () = outer 1; outer "one"
