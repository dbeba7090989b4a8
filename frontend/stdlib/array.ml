(* Arrays. `a.(i)` stands for Array.get, so this file spells it out. *)

type 'a t = 'a array

external length : 'a array -> int = "array_length"
external get : 'a array -> int -> 'a = "array_get"
external set : 'a array -> int -> 'a -> unit = "array_set"
external unsafe_get : 'a array -> int -> 'a = "array_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "array_set"

open struct
  external allocate : int -> 'a -> 'a array = "array_make"
  external move : 'a array -> int -> 'a array -> int -> int -> unit = "array_blit"

  let outside = Certes_primitive.outside
  let checked name size = if size < 0 || size > Certes_primitive.max_words then invalid_arg name

  let slice array start count =
    if count = 0 then [||]
    else
      let part = allocate count (get array start) in
      move array start part 0 count;
      part
end

(* Making *)

let make size item = checked "Array.make" size; allocate size item
let create = make
let create_float size = checked "Float.Array.create" size; allocate size 0.
let make_float = create_float

let init size f =
  if size < 0 then invalid_arg "Array.init"
  else if size = 0 then [||]
  else
    let array = make size (f 0) in
    for i = 1 to size - 1 do set array i (f i) done;
    array

let make_matrix rows columns item =
  let matrix = make rows [||] in
  for row = 0 to rows - 1 do set matrix row (make columns item) done;
  matrix

let create_matrix = make_matrix
let copy array = slice array 0 (length array)

let sub array start count =
  if outside start count (length array) then invalid_arg "Array.sub" else slice array start count

let concat parts =
  (* The first part that has an item allocates the whole, once the others are measured. *)
  let rec size total = function [] -> total | part :: rest -> size (total + length part) rest in
  let rec copy_in whole at = function
    | [] -> whole
    | part :: rest ->
        move part 0 whole at (length part);
        copy_in whole (at + length part) rest
  in
  let rec start = function
    | [] -> [||]
    | part :: rest when length part = 0 -> start rest
    | part :: _ as parts -> copy_in (allocate (size 0 parts) (get part 0)) 0 parts
  in
  start parts

let append front back = concat [ front; back ]

let fill array start count item =
  (* A long range is filled by copying its filled part, which doubles each time. *)
  let rec double array start filled count =
    if filled < count then begin
      move array start array (start + filled) (min filled (count - filled));
      double array start (2 * filled) count
    end
  in
  if outside start count (length array) then invalid_arg "Array.fill";
  let first = min count 16 in
  for i = start to start + first - 1 do set array i item done;
  double array start first count

let blit source from target at count =
  if outside from count (length source) || outside at count (length target) then
    invalid_arg "Array.blit"
  else move source from target at count

let to_list array =
  let rec gather array i list =
    if i < 0 then list else gather array (i - 1) (get array i :: list)
  in
  gather array (length array - 1) []

let of_list list =
  let rec count total = function [] -> total | _ :: tail -> count (total + 1) tail in
  let rec store array i = function
    | [] -> array
    | head :: tail -> set array i head; store array (i + 1) tail
  in
  match list with [] -> [||] | head :: tail -> store (allocate (count 1 tail) head) 1 tail

(* Iterators *)

let iter (f : 'a -> unit) array = for i = 0 to length array - 1 do f (get array i) done
let iteri (f : int -> 'a -> unit) array = for i = 0 to length array - 1 do f i (get array i) done

let map f array =
  if length array = 0 then [||]
  else
    let result = allocate (length array) (f (get array 0)) in
    for i = 1 to length array - 1 do set result i (f (get array i)) done;
    result

let mapi f array = init (length array) (fun i -> f i (get array i))

let fold_left f total array =
  let rec visit f total array i =
    if i = length array then total else visit f (f total (get array i)) array (i + 1)
  in
  visit f total array 0

let fold_right f array total =
  let rec visit f array i total =
    if i < 0 then total else visit f array (i - 1) (f (get array i) total)
  in
  visit f array (length array - 1) total

let fold_left_map f total array =
  let total = ref total in
  let step item =
    let next, result = f !total item in
    total := next;
    result
  in
  let results = map step array in
  (!total, results)

open struct
  let common_length message first second =
    if length first <> length second then invalid_arg message else length first

  let rec any_index test i size = i < size && (test i || any_index test (i + 1) size)
end

let iter2 (f : 'a -> 'b -> unit) first second =
  let size = common_length "Array.iter2: arrays must have the same length" first second in
  for i = 0 to size - 1 do f (get first i) (get second i) done

let map2 f first second =
  let size = common_length "Array.map2: arrays must have the same length" first second in
  init size (fun i -> f (get first i) (get second i))

let split pairs = (map fst pairs, map snd pairs)

let combine first second =
  init (common_length "Array.combine" first second) (fun i -> (get first i, get second i))

(* Searching *)

let exists test array = any_index (fun i -> test (get array i)) 0 (length array)
let for_all test array = not (any_index (fun i -> not (test (get array i))) 0 (length array))
let mem item array = any_index (fun i -> compare (get array i) item = 0) 0 (length array)
let memq item array = any_index (fun i -> get array i == item) 0 (length array)

let exists2 test first second =
  let size = common_length "Array.exists2" first second in
  any_index (fun i -> test (get first i) (get second i)) 0 size

let for_all2 test first second =
  let size = common_length "Array.for_all2" first second in
  not (any_index (fun i -> not (test (get first i) (get second i))) 0 size)

let find_map f array =
  let rec visit i =
    if i = length array then None
    else match f (get array i) with None -> visit (i + 1) | found -> found
  in
  visit 0

let find_opt test array = find_map (fun item -> if test item then Some item else None) array

(* Sorting *)

open struct
  (* [sort] is not stable. It is a heap sort with three children a node, because that leaves equal
     items in the order that OCaml does. This is the first greatest child, or -1 for a leaf. *)
  let greatest_child order heap size parent =
    let child = (3 * parent) + 1 in
    if child >= size then -1
    else if child + 1 = size then child
    else
      let best = if order (get heap child) (get heap (child + 1)) < 0 then child + 1 else child in
      if child + 2 < size && order (get heap best) (get heap (child + 2)) < 0 then child + 2
      else best

  let rec sink order heap size hole item =
    let child = greatest_child order heap size hole in
    if child >= 0 && order (get heap child) item > 0 then begin
      set heap hole (get heap child);
      sink order heap size child item
    end
    else set heap hole item

  let rec hole_to_leaf order heap size hole =
    let child = greatest_child order heap size hole in
    if child < 0 then hole
    else begin
      set heap hole (get heap child);
      hole_to_leaf order heap size child
    end

  let rec lift order heap hole item =
    let parent = (hole - 1) / 3 in
    if hole > 0 && order (get heap parent) item < 0 then begin
      set heap hole (get heap parent);
      lift order heap parent item
    end
    else set heap hole item

  let rec insert order array start hole item =
    if hole > start && order (get array (hole - 1)) item > 0 then begin
      set array hole (get array (hole - 1));
      insert order array start (hole - 1) item
    end
    else set array hole item

  (* Merges source[i, middle) and source[j, stop), neither of them empty, into target[at, stop). *)
  let rec merge order source i middle j stop target at =
    let a = get source i and b = get source j in
    if order a b <= 0 then begin
      set target at a;
      if i + 1 < middle then merge order source (i + 1) middle j stop target (at + 1)
      else move source j target (at + 1) (stop - j)
    end
    else begin
      set target at b;
      if j + 1 < stop then merge order source i middle (j + 1) stop target (at + 1)
      else move source i target (at + 1) (middle - i)
    end

  (* Sorts target[start, stop). [spare] holds the same items there, and is left in any order. *)
  let rec merge_sort order spare target start stop =
    if stop - start <= 5 then
      for i = start + 1 to stop - 1 do insert order target start i (get target i) done
    else
      let middle = (start + stop) / 2 in
      merge_sort order target spare middle stop;
      merge_sort order target spare start middle;
      merge order spare start middle middle stop target start
end

let sort order array =
  let size = length array in
  for parent = ((size + 1) / 3) - 1 downto 0 do
    sink order array size parent (get array parent)
  done;
  for last = size - 1 downto 1 do
    let item = get array last in
    set array last (get array 0);
    lift order array (hole_to_leaf order array last 0) item
  done

let stable_sort order array = merge_sort order (copy array) array 0 (length array)
let fast_sort = stable_sort

(* Sequences *)

let to_seqi array =
  Seq.unfold (fun i -> if i < length array then Some ((i, get array i), i + 1) else None) 0

let to_seq array =
  Seq.unfold (fun i -> if i < length array then Some (get array i, i + 1) else None) 0

let of_seq items =
  let reversed = of_list (Seq.fold_left (fun list item -> item :: list) [] items) in
  init (length reversed) (fun i -> get reversed (length reversed - 1 - i))
