(* Floats in loops, in immutable records and in arrays. *)

type vector = { x : float; y : float; z : float }

let minus a b = { x = a.x -. b.x; y = a.y -. b.y; z = a.z -. b.z }
let scale k a = { x = k *. a.x; y = k *. a.y; z = k *. a.z }
let dot a b = (a.x *. b.x) +. (a.y *. b.y) +. (a.z *. b.z)
let normal a = scale (1.0 /. sqrt (dot a a)) a

let hit eye ray nearest (centre, radius) =
  let v = minus centre eye in
  let b = dot v ray in
  let square = (b *. b) -. dot v v +. (radius *. radius) in
  if square < 0.0 then nearest else min nearest (b -. sqrt square)

let escape cr ci =
  let zr = ref 0.0 and zi = ref 0.0 and steps = ref 0 in
  while !steps < 50 && (!zr *. !zr) +. (!zi *. !zi) <= 4.0 do
    let next = (!zr *. !zr) -. (!zi *. !zi) +. cr in
    zi := (2.0 *. !zr *. !zi) +. ci;
    zr := next;
    incr steps
  done;
  !steps

let integrate f low high count =
  let width = (high -. low) /. float count in
  let rec go i sum = if i = count then sum else go (i + 1) (sum +. f (low +. (width *. float i))) in
  width *. go 0 0.0

let relax grid =
  for i = 1 to Array.length grid - 2 do
    let row = grid.(i) in
    for j = 1 to Array.length row - 2 do
      row.(j) <- 0.25 *. (grid.(i - 1).(j) +. grid.(i + 1).(j) +. row.(j - 1) +. row.(j + 1))
    done
  done

let () =
  let spheres = List.init 8 (fun i -> ({ x = float i -. 4.0; y = 0.5; z = 6.0 }, 0.7)) in
  let eye = { x = 0.0; y = 0.1; z = -1.0 } and depth = ref 0.0 and steps = ref 0 in
  for i = -80 to 80 do
    for j = -80 to 80 do
      let x = float i /. 50.0 and y = float j /. 50.0 in
      depth := !depth +. List.fold_left (hit eye (normal { x; y; z = 1.0 })) 9.0 spheres;
      steps := !steps + escape x y
    done
  done;
  let grid = Array.init 100 (fun i -> Array.make 100 (float (i mod 7))) in
  for _ = 1 to 20 do
    relax grid
  done;
  let area = integrate (fun x -> sin x /. (1.0 +. abs_float x)) 0.0 3.0 200_000 in
  Printf.printf "%f %d %f %f\n" !depth !steps grid.(50).(50) area
