(* Main code long enough to be cut into several C functions, with values, loops and a handler that
   reach across the cuts. *)

let total = ref 0
let note text n = total := (!total * 31 + String.length text + n) mod 1_000_003

let () =
  let name = String.make 3 'x' and ratio = float (Array.length Sys.argv) /. 4. in
  let table = Array.make 8 name in
  try
    for i = 0 to 0 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 0 done;
    for i = 0 to 1 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 1 done;
    for i = 0 to 2 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 2 done;
    for i = 0 to 3 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 3 done;
    for i = 0 to 4 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 4 done;
    for i = 0 to 5 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 5 done;
    for i = 0 to 6 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 6 done;
    for i = 0 to 7 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 7 done;
    for i = 0 to 0 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 8 done;
    for i = 0 to 1 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 9 done;
    for i = 0 to 2 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 10 done;
    for i = 0 to 3 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 11 done;
    for i = 0 to 4 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 12 done;
    for i = 0 to 5 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 13 done;
    for i = 0 to 6 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 14 done;
    for i = 0 to 7 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 15 done;
    for i = 0 to 0 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 16 done;
    for i = 0 to 1 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 17 done;
    for i = 0 to 2 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 18 done;
    for i = 0 to 3 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 19 done;
    for i = 0 to 4 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 20 done;
    for i = 0 to 5 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 21 done;
    for i = 0 to 6 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 22 done;
    for i = 0 to 7 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 23 done;
    for i = 0 to 0 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 24 done;
    for i = 0 to 1 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 25 done;
    for i = 0 to 2 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 26 done;
    for i = 0 to 3 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 27 done;
    for i = 0 to 4 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 28 done;
    for i = 0 to 5 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 29 done;
    for i = 0 to 6 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 30 done;
    for i = 0 to 8 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 31 done;
    for i = 0 to 0 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 32 done;
    for i = 0 to 1 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 33 done;
    for i = 0 to 2 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 34 done;
    for i = 0 to 3 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 35 done;
    for i = 0 to 4 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 36 done;
    for i = 0 to 5 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 37 done;
    for i = 0 to 6 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 38 done;
    for i = 0 to 7 do table.(i) <- name ^ string_of_int (i + !total); note table.(i) 39 done;
    print_endline "not reached"
  with Invalid_argument _ -> Printf.printf "%s %g %s %d\n" name ratio table.(7) !total
