(* Lists. Callbacks run from the head to the tail, except in the right folds. *)

let length list =
  let rec count total = function [] -> total | _ :: tail -> count (total + 1) tail in
  count 0 list

let rec compare_lengths first second =
  match (first, second) with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | _ :: first, _ :: second -> compare_lengths first second

let rec compare_length_with list n =
  match list with
  | [] -> compare 0 n
  | _ :: tail -> if n <= 0 then 1 else compare_length_with tail (n - 1)

let cons head tail = head :: tail
let hd = function [] -> failwith "hd" | head :: _ -> head
let tl = function [] -> failwith "tl" | _ :: tail -> tail

open struct
  let rec drop n list = match list with _ :: tail when n > 0 -> drop (n - 1) tail | _ -> list
  let from_index list n = if n < 0 then invalid_arg "List.nth" else drop n list
end

let nth list n = match from_index list n with [] -> failwith "nth" | item :: _ -> item
let nth_opt list n = match from_index list n with [] -> None | item :: _ -> Some item
let append = ( @ )

let rec rev_append front back =
  match front with [] -> back | head :: tail -> rev_append tail (head :: back)

let rev list = rev_append list []
let rec concat = function [] -> [] | head :: tail -> head @ concat tail
let flatten = concat

let init count f =
  let rec build f count i made =
    if i = count then rev made else build f count (i + 1) (f i :: made)
  in
  if count < 0 then invalid_arg "List.init" else build f count 0 []

(* Iterators *)

let rec iter (f : 'a -> unit) = function [] -> () | head :: tail -> f head; iter f tail

let iteri (f : int -> 'a -> unit) list =
  let rec visit f i = function [] -> () | head :: tail -> f i head; visit f (i + 1) tail in
  visit f 0 list

let rec map f = function
  | [] -> []
  | head :: tail ->
      let item = f head in
      item :: map f tail

let mapi f list =
  let rec visit f i = function
    | [] -> []
    | head :: tail ->
        let item = f i head in
        item :: visit f (i + 1) tail
  in
  visit f 0 list

let rev_map f list =
  let rec visit f made = function [] -> made | head :: tail -> visit f (f head :: made) tail in
  visit f [] list

let rec fold_left f total = function [] -> total | head :: tail -> fold_left f (f total head) tail

let rec fold_right f list total =
  match list with
  | [] -> total
  | head :: tail ->
      let total = fold_right f tail total in
      f head total

let filter_map f list =
  let rec visit f made = function
    | [] -> rev made
    | head :: tail -> visit f (match f head with Some item -> item :: made | None -> made) tail
  in
  visit f [] list

let concat_map f list =
  let rec visit f made = function
    | [] -> rev made
    | head :: tail -> visit f (rev_append (f head) made) tail
  in
  visit f [] list

let fold_left_map f total list =
  let rec visit f total made = function
    | [] -> (total, rev made)
    | head :: tail ->
        let total, item = f total head in
        visit f total (item :: made) tail
  in
  visit f total [] list

(* Iterators on two lists *)

let rec iter2 (f : 'a -> 'b -> unit) first second =
  match (first, second) with
  | [], [] -> ()
  | a :: first, b :: second -> f a b; iter2 f first second
  | _ -> invalid_arg "List.iter2"

let rec map2 f first second =
  match (first, second) with
  | [], [] -> []
  | a :: first, b :: second ->
      let item = f a b in
      item :: map2 f first second
  | _ -> invalid_arg "List.map2"

let rev_map2 f first second =
  let rec visit f made first second =
    match (first, second) with
    | [], [] -> made
    | a :: first, b :: second -> visit f (f a b :: made) first second
    | _ -> invalid_arg "List.rev_map2"
  in
  visit f [] first second

let rec fold_left2 f total first second =
  match (first, second) with
  | [], [] -> total
  | a :: first, b :: second -> fold_left2 f (f total a b) first second
  | _ -> invalid_arg "List.fold_left2"

let rec fold_right2 f first second total =
  match (first, second) with
  | [], [] -> total
  | a :: first, b :: second ->
      let total = fold_right2 f first second total in
      f a b total
  | _ -> invalid_arg "List.fold_right2"

let rec for_all2 test first second =
  match (first, second) with
  | [], [] -> true
  | a :: first, b :: second -> test a b && for_all2 test first second
  | _ -> invalid_arg "List.for_all2"

let rec exists2 test first second =
  match (first, second) with
  | [], [] -> false
  | a :: first, b :: second -> test a b || exists2 test first second
  | _ -> invalid_arg "List.exists2"

let rec split = function
  | [] -> ([], [])
  | (a, b) :: tail ->
      let first, second = split tail in
      (a :: first, b :: second)

let rec combine first second =
  match (first, second) with
  | [], [] -> []
  | a :: first, b :: second -> (a, b) :: combine first second
  | _ -> invalid_arg "List.combine"

(* Searching *)

let rec for_all test = function [] -> true | head :: tail -> test head && for_all test tail
let rec exists test = function [] -> false | head :: tail -> test head || exists test tail
let rec mem item = function [] -> false | head :: tail -> compare head item = 0 || mem item tail
let rec memq item = function [] -> false | head :: tail -> head == item || memq item tail

let rec find test = function
  | [] -> raise Not_found
  | head :: tail -> if test head then head else find test tail

let rec find_opt test = function
  | [] -> None
  | head :: tail -> if test head then Some head else find_opt test tail

let rec find_map f = function
  | [] -> None
  | head :: tail -> ( match f head with None -> find_map f tail | found -> found)

let filter keep list =
  let rec visit keep kept = function
    | [] -> rev kept
    | head :: tail -> visit keep (if keep head then head :: kept else kept) tail
  in
  visit keep [] list

let find_all = filter

let filteri keep list =
  let rec visit keep i kept = function
    | [] -> rev kept
    | head :: tail -> visit keep (i + 1) (if keep i head then head :: kept else kept) tail
  in
  visit keep 0 [] list

let partition test list =
  let rec visit test yes no = function
    | [] -> (rev yes, rev no)
    | head :: tail ->
        if test head then visit test (head :: yes) no tail else visit test yes (head :: no) tail
  in
  visit test [] [] list

let partition_map f list =
  let rec visit f lefts rights = function
    | [] -> (rev lefts, rev rights)
    | head :: tail -> (
        match f head with
        | Either.Left item -> visit f (item :: lefts) rights tail
        | Either.Right item -> visit f lefts (item :: rights) tail)
  in
  visit f [] [] list

(* Association lists *)

open struct
  (* The part of a list that starts with the first binding of [key]. *)
  let rec from_equal key list =
    match list with (k, _) :: tail when compare k key <> 0 -> from_equal key tail | _ -> list

  let rec from_same key list =
    match list with (k, _) :: tail when k != key -> from_same key tail | _ -> list

  let bound_value = function [] -> raise Not_found | (_, value) :: _ -> value
  let bound_option = function [] -> None | (_, value) :: _ -> Some value
  let is_bound = function [] -> false | _ -> true
end

let assoc key list = bound_value (from_equal key list)
let assq key list = bound_value (from_same key list)
let assoc_opt key list = bound_option (from_equal key list)
let assq_opt key list = bound_option (from_same key list)
let mem_assoc key list = is_bound (from_equal key list)
let mem_assq key list = is_bound (from_same key list)

let rec remove_assoc key = function
  | [] -> []
  | pair :: tail -> if compare (fst pair) key = 0 then tail else pair :: remove_assoc key tail

let rec remove_assq key = function
  | [] -> []
  | pair :: tail -> if fst pair == key then tail else pair :: remove_assq key tail

(* Sorting *)

let rec merge order first second =
  match (first, second) with
  | [], rest | rest, [] -> rest
  | a :: after_a, b :: after_b ->
      if order a b <= 0 then a :: merge order after_a second else b :: merge order first after_b

open struct
  (* A merge onto an accumulator turns its runs round, so the levels of the sort alternate between
     rising and falling runs, and nothing needs to be reversed. Ties keep their first order. *)
  let rec merge_rising order first second merged =
    match (first, second) with
    | [], rest | rest, [] -> rev_append rest merged
    | a :: after_a, b :: after_b ->
        if order a b <= 0 then merge_rising order after_a second (a :: merged)
        else merge_rising order first after_b (b :: merged)

  let rec merge_falling order first second merged =
    match (first, second) with
    | [], rest | rest, [] -> rev_append rest merged
    | a :: after_a, b :: after_b ->
        if order a b > 0 then merge_falling order after_a second (a :: merged)
        else merge_falling order first after_b (b :: merged)

  let precedes order rising a b = order a b <= 0 = rising

  let add_third order rising first second item =
    if precedes order rising second item then [ first; second; item ]
    else if precedes order rising first item then [ first; item; second ]
    else [ item; first; second ]

  (* Sorts the first [count] items of [input], at least two, and takes them off it. *)
  let rec sort_run order rising count input =
    match !input with
    | a :: b :: rest when count = 2 ->
        input := rest;
        if precedes order rising a b then [ a; b ] else [ b; a ]
    | a :: b :: c :: rest when count = 3 ->
        input := rest;
        if precedes order rising a b then add_third order rising a b c
        else add_third order rising b a c
    | _ ->
        let half = count asr 1 in
        let first = sort_run order (not rising) half input in
        let second = sort_run order (not rising) (count - half) input in
        if rising then merge_falling order first second [] else merge_rising order first second []
end

let stable_sort order list =
  match list with [] | [ _ ] -> list | _ -> sort_run order true (length list) (ref list)

let sort = stable_sort
let fast_sort = stable_sort

open struct
  (* The same sort, which drops one of two items as soon as it finds them equal. *)
  let rec merge_distinct order rising first second merged =
    match (first, second) with
    | [], rest | rest, [] -> rev_append rest merged
    | a :: after_a, b :: after_b ->
        let sign = order a b in
        if sign = 0 then merge_distinct order rising after_a after_b (a :: merged)
        else if sign < 0 = rising then merge_distinct order rising after_a second (a :: merged)
        else merge_distinct order rising first after_b (b :: merged)

  let distinct_pair order rising a b =
    let sign = order a b in
    if sign = 0 then [ a ] else if sign < 0 = rising then [ a; b ] else [ b; a ]

  let distinct_triple order rising a b c =
    match distinct_pair order rising a b with
    | [ first; second ] ->
        let sign = order second c in
        if sign = 0 then [ first; second ]
        else if sign < 0 = rising then [ first; second; c ]
        else distinct_pair order rising first c @ [ second ]
    | _ -> distinct_pair order rising b c

  let rec distinct_run order rising count input =
    match !input with
    | a :: b :: rest when count = 2 -> input := rest; distinct_pair order rising a b
    | a :: b :: c :: rest when count = 3 -> input := rest; distinct_triple order rising a b c
    | _ ->
        let half = count asr 1 in
        let first = distinct_run order (not rising) half input in
        let second = distinct_run order (not rising) (count - half) input in
        merge_distinct order (not rising) first second []
end

let sort_uniq order list =
  match list with [] | [ _ ] -> list | _ -> distinct_run order true (length list) (ref list)

(* Sequences and comparison *)

let rec to_seq list : 'a Seq.t =
 fun () -> match list with [] -> Seq.Nil | head :: tail -> Seq.Cons (head, to_seq tail)

let of_seq items = rev (Seq.fold_left (fun made item -> item :: made) [] items)

let rec equal same (first : 'a list) (second : 'a list) =
  match (first, second) with
  | [], [] -> true
  | a :: first, b :: second -> same a b && equal same first second
  | _ -> false

let rec compare order (first : 'a list) (second : 'a list) =
  match (first, second) with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | a :: first, b :: second ->
      let sign = order a b in
      if sign <> 0 then sign else compare order first second

(* Last, so that the types above keep the name `list`. *)
type 'a t = 'a list = [] | ( :: ) of 'a * 'a list
