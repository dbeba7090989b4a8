(* A bucket lists its bindings from the newest. Each keeps its key's hash, which saves hashing again
   when the table grows, and saves most comparisons of keys. *)
type ('a, 'b) bucket =
  | Vacant
  | Bound of { hash : int; mutable key : 'a; mutable data : 'b; mutable next : ('a, 'b) bucket }

type ('a, 'b) t = {
  mutable buckets : ('a, 'b) bucket array; (* a power of two of them *)
  mutable size : int;
  mutable visited : bool; (* whether a traversal may still hold some of these bindings *)
  first_width : int;
}

type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;
}

module type HashedType = sig
  type t

  val equal : t -> t -> bool
  val hash : t -> int
end

module type S = sig
  type key
  type !'a t

  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : 'a t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(* What does not depend on how keys are hashed and compared. *)
module Table = struct
  (* The size is only a hint, so a huge one reserves no more than this. *)
  let widest_start = 1 lsl 24

  let create size =
    let rec width n = if n >= size || n >= widest_start then n else width (2 * n) in
    let first_width = width 16 in
    { buckets = Array.make first_width Vacant; size = 0; visited = false; first_width }

  let length table = table.size
  let slot buckets hash = hash land (Array.length buckets - 1)

  let clear table =
    if table.size > 0 then Array.fill table.buckets 0 (Array.length table.buckets) Vacant;
    table.size <- 0

  let reset table =
    table.buckets <- Array.make table.first_width Vacant;
    table.size <- 0

  let rec copy_bucket = function
    | Vacant -> Vacant
    | Bound { hash; key; data; next } -> Bound { hash; key; data; next = copy_bucket next }

  let copy table = { table with buckets = Array.map copy_bucket table.buckets; visited = false }

  (* Links the bindings into [buckets] from the oldest, so that they keep their order. *)
  let rec relink buckets bucket =
    match bucket with
    | Vacant -> ()
    | Bound binding ->
        relink buckets binding.next;
        let i = slot buckets binding.hash in
        binding.next <- buckets.(i);
        buckets.(i) <- bucket

  let grow table =
    let old = table.buckets in
    let buckets = Array.make (2 * Array.length old) Vacant in
    for i = 0 to Array.length old - 1 do
      relink buckets (if table.visited then copy_bucket old.(i) else old.(i))
    done;
    table.buckets <- buckets;
    table.visited <- false

  let insert table hash key data =
    let buckets = table.buckets in
    let i = slot buckets hash in
    buckets.(i) <- Bound { hash; key; data; next = buckets.(i) };
    table.size <- table.size + 1;
    if table.size > 2 * Array.length buckets then grow table

  let bucket_of table hash = table.buckets.(slot table.buckets hash)

  (* The next five take a binding that has been looked for, or Vacant. *)
  let is_bound = function Vacant -> false | Bound _ -> true
  let data = function Vacant -> raise Not_found | Bound { data; _ } -> data
  let data_opt = function Vacant -> None | Bound { data; _ } -> Some data

  let overwrite table hash key data = function
    | Vacant -> insert table hash key data
    | Bound binding ->
        binding.key <- key;
        binding.data <- data

  let unlink table found =
    let rec bypass found after = function
      | Vacant -> ()
      | Bound binding ->
          if binding.next == found then binding.next <- after
          else bypass found after binding.next
    in
    match found with
    | Vacant -> ()
    | Bound { hash; next; _ } ->
        let i = slot table.buckets hash in
        if table.buckets.(i) == found then table.buckets.(i) <- next
        else bypass found next table.buckets.(i);
        table.size <- table.size - 1

  let rec all_data locate bucket =
    match locate bucket with Vacant -> [] | Bound { data; next; _ } -> data :: all_data locate next

  let to_visit table =
    table.visited <- true;
    table.buckets

  let fold f table total =
    let rec visit f total = function
      | Vacant -> total
      | Bound { key; data; next; _ } -> visit f (f key data total) next
    in
    Array.fold_left (fun total bucket -> visit f total bucket) total (to_visit table)

  let iter f table = fold (fun key data () -> f key data) table ()

  let filter_map_inplace f table =
    let buckets = to_visit table in
    let rec visit i last = function
      | Vacant -> ()
      | Bound binding as current -> (
          match f binding.key binding.data with
          | Some data ->
              binding.data <- data;
              visit i current binding.next
          | None ->
              (match last with
              | Vacant -> buckets.(i) <- binding.next
              | Bound kept -> kept.next <- binding.next);
              table.size <- table.size - 1;
              visit i last binding.next)
    in
    for i = 0 to Array.length buckets - 1 do visit i Vacant buckets.(i) done

  let to_seq table =
    let buckets = to_visit table in
    let rec from i bucket () =
      match bucket with
      | Bound { key; data; next; _ } -> Seq.Cons ((key, data), from i next)
      | Vacant -> if i = Array.length buckets then Seq.Nil else from (i + 1) buckets.(i) ()
    in
    from 0 Vacant

  let to_seq_keys table = Seq.map fst (to_seq table)
  let to_seq_values table = Seq.map snd (to_seq table)
  let store_all store table bindings = Seq.iter (fun (key, data) -> store table key data) bindings

  let of_seq_by store bindings =
    let table = create 16 in
    store_all store table bindings;
    table

  let stats table =
    let rec count total = function Vacant -> total | Bound { next; _ } -> count (total + 1) next in
    let lengths = Array.map (count 0) table.buckets in
    let longest = Array.fold_left max 0 lengths in
    let bucket_histogram = Array.make (longest + 1) 0 in
    Array.iter (fun n -> bucket_histogram.(n) <- bucket_histogram.(n) + 1) lengths;
    {
      num_bindings = table.size;
      num_buckets = Array.length lengths;
      max_bucket_length = longest;
      bucket_histogram
    }
end

(* The lookups are written once for the keys of a functor's argument, and once for any key: passing
   the equality as a function would cost an unknown call at each step. *)

module Make (Key : HashedType) = struct
  type key = Key.t
  type nonrec 'a t = (key, 'a) t

  include Table

  let rec locate hash key bucket =
    match bucket with
    | Vacant -> bucket
    | Bound { hash = h; key = k; next; _ } ->
        if h = hash && Key.equal key k then bucket else locate hash key next

  let lookup table hash key = locate hash key (bucket_of table hash)
  let add table key data = insert table (Key.hash key) key data
  let find table key = data (lookup table (Key.hash key) key)
  let find_opt table key = data_opt (lookup table (Key.hash key) key)
  let mem table key = is_bound (lookup table (Key.hash key) key)
  let remove table key = unlink table (lookup table (Key.hash key) key)

  let find_all table key =
    let hash = Key.hash key in
    all_data (locate hash key) (bucket_of table hash)

  let replace table key data =
    let hash = Key.hash key in
    overwrite table hash key data (lookup table hash key)

  let add_seq table bindings = store_all add table bindings
  let replace_seq table bindings = store_all replace table bindings
  let of_seq bindings = of_seq_by replace bindings
end

include Table

let hash = Structural_hash.hash
let seeded_hash = Structural_hash.seeded_hash
let hash_param = Structural_hash.hash_param
let seeded_hash_param = Structural_hash.seeded_hash_param
let create ?random:(_ : bool option) size = create size

let rec locate hash key bucket =
  match bucket with
  | Vacant -> bucket
  | Bound { hash = h; key = k; next; _ } ->
      if h = hash && compare key k = 0 then bucket else locate hash key next

let lookup table hash key = locate hash key (bucket_of table hash)
let add table key data = insert table (hash key) key data
let find table key = data (lookup table (hash key) key)
let find_opt table key = data_opt (lookup table (hash key) key)
let mem table key = is_bound (lookup table (hash key) key)
let remove table key = unlink table (lookup table (hash key) key)

let find_all table key =
  let hash = hash key in
  all_data (locate hash key) (bucket_of table hash)

let replace table key data =
  let hash = hash key in
  overwrite table hash key data (lookup table hash key)

let add_seq table bindings = store_all add table bindings
let replace_seq table bindings = store_all replace table bindings
let of_seq bindings = of_seq_by replace bindings
