(* Effects keep their order through inlining. It is left to right, unlike OCaml. *)

let say n = print_int n; print_char ' '; n
let line () = print_newline ()
let add3 a b c = a + b + c
let second _ b = b
let noisy_double n = let m = say n in m + m

(* Operands that are already evaluated stay ahead of the body of an inlined call. *)
let () = ignore (say (add3 (say 1) (noisy_double 2) (say 3))); line ()
let () = ignore (say (second (say 1) (say 2))); line ()
let () = ignore (say (snd (say 1, noisy_double 2))); line ()

(* `f a b` is `(f a) b`, so work between two parameters comes before the second argument. *)
let staged a = let m = say a in fun b -> m + b
let () = ignore (say (staged 1 (say 2))); line ()
let () = ignore (say (Sys.opaque_identity staged 1 (if say 2 > 0 then say 3 else 0))); line ()

(* A partial application evaluates its arguments once, and at once. *)
let () =
  let partial = add3 (say 1) (say 2) in
  ignore (say 3);
  ignore (say (partial 10 + partial 20));
  line ()

(* A ref is read when the program says so. *)
let () =
  let r = ref 1 in
  let bump () = incr r; !r in
  ignore (say (add3 !r (bump ()) !r));
  let before = !r in
  r := 10;
  ignore (say (before * !r));
  line ()

(* An argument that a loop never uses is still evaluated. *)
let rec spin unused n = if n = 0 then 0 else spin (say n) (n - 1)
let () = ignore (spin (say 9) 3); line ()

(* So is a division whose result is dropped. *)
let () =
  let zero = Sys.opaque_identity 0 in
  (try ignore (say 1, 1 / zero, say 2) with Division_by_zero -> print_string "raised");
  for _ = 1 to zero do ignore (say (7 mod zero)) done;
  line ()
