(* Float arrays: a matrix product, Gaussian elimination and a heat stencil. *)

let matrix size f = Array.init size (fun row -> Array.init size (f row))

let product a b =
  let size = Array.length a in
  matrix size (fun row column ->
      let sum = ref 0. in
      for k = 0 to size - 1 do
        sum := !sum +. (a.(row).(k) *. b.(k).(column))
      done;
      !sum)

let log_determinant original =
  let a = Array.map Array.copy original and total = ref 0. in
  let size = Array.length a in
  for k = 0 to size - 1 do
    let best = ref k in
    for row = k + 1 to size - 1 do
      if abs_float a.(row).(k) > abs_float a.(!best).(k) then best := row
    done;
    let pivot = a.(!best) in
    a.(!best) <- a.(k);
    a.(k) <- pivot;
    total := !total +. log (abs_float pivot.(k));
    for row = k + 1 to size - 1 do
      let line = a.(row) in
      let factor = line.(k) /. pivot.(k) in
      for column = k to size - 1 do
        line.(column) <- line.(column) -. (factor *. pivot.(column))
      done
    done
  done;
  !total

let rec diffuse steps plate spare =
  if steps = 0 then plate
  else begin
    for y = 1 to Array.length plate - 2 do
      let above = plate.(y - 1) and line = plate.(y) and below = plate.(y + 1) in
      for x = 1 to Array.length line - 2 do
        spare.(y).(x) <- 0.25 *. (above.(x) +. below.(x) +. line.(x - 1) +. line.(x + 1))
      done
    done;
    diffuse (steps - 1) spare plate
  end

let () =
  let entry row column = (1. /. float (1 + ((row * column) mod 17))) +. if row = column then 9. else 0. in
  let a = matrix 220 entry in
  let determinant = log_determinant (product a a) in
  let plate () = matrix 120 (fun y _ -> if y = 0 then 100. else 0.) in
  let heat = Array.fold_left (Array.fold_left ( +. )) 0. (diffuse 500 (plate ()) (plate ())) in
  Printf.printf "matrices %.6f %.6f\n" determinant heat
