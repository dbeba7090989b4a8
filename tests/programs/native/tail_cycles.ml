(* Tail calls that no C compiler could make jumps of, and those made far down the stack. *)

let rec few n total = if n = 0 then total else many (n - 1) 1 2 3 4 5 6 7 8 0.5 total

and many n a b c d e f g h x total = few n (total +. (x *. float (a + b + c + d + e + f + g + h)))

let handlers : (int -> float -> int -> int -> int) array = Array.make 3 (fun _ _ _ _ -> 0)

let () =
  for i = 0 to 2 do
    handlers.(i) <-
      (fun n x a b ->
        if n = 0 then int_of_float x + a + b
        else handlers.(n land 1) (n - 1) (x +. 1.) b (a + i))
  done

let rec count n k = if n = 0 then k [] else count (n - 1) (fun rest -> k (n :: rest))

let rec descend depth f = if depth = 0 then f () else 1 + descend (depth - 1) f

let rec ping n = if n = 0 then failwith "bottom" else pong (n - 1) (string_of_int n)
and pong n text = if text = "" then 0 else ping n

let work () =
  let caught = try ping 1000 with Failure text -> String.length text in
  handlers.(0) 1_000_000 0. 1 2 + count 10_000 List.length + caught
  + int_of_float (few 100_000 0.)

let () =
  Printf.printf "%d\n" (work ());
  Printf.printf "%d\n" (descend 150_000 work)
