(* Unknown functions whose tuples and curried arguments come to more words than fit in registers. *)

let sums =
  [| (fun (a, b, c, d, e) -> a + b + c + d + e); (fun (a, b, c, d, e) -> a * b * c * d * e) |]

let widest =
  let total (a, b, c, d, e, f) =
    float (a + b + c) +. d +. float (String.length e + List.length f)
  in
  [| (fun p q r s -> total p +. total q +. total r +. total s);
     (fun p -> print_char '!'; fun q r s -> total p *. total q -. total r *. total s) |]

(* A cycle of tail calls, each with eight words. *)
let turns = Array.make 2 (fun (_, _, _, _, _, _) _ -> "")

let () =
  turns.(0) <- (fun (a, b, c, d, e, text) n -> turns.(min n 1) (b, c, d, e, a, text) (n - 1));
  turns.(1) <-
    (fun (a, b, c, d, e, text) n ->
      if n < 2 then Printf.sprintf "%d %d %d %d %d %s" a b c d e text
      else turns.(n land 1) (b, a, c, d, e + 1, text) (n - 1));
  for i = 0 to 1 do
    let six n = (n, i, 3, 0.5, string_of_int (n * 100), [ n; n ]) in
    Printf.printf "%d\n" (sums.(i) (i, 2, 3, 4, 5));
    print_float (widest.(i) (i, 1, 2, 1.5, "a", []) (six 1) (six 20) (i, 7, 8, 2.5, "bc", [ i ]));
    print_newline ()
  done;
  print_endline (turns.(0) (1, 2, 3, 4, 5, "done") 50_001)
