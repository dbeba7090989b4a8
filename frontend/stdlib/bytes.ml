(* Mutable strings. They have the representation of strings, and share String's functions. *)

type t = bytes

external length : bytes -> int = "string_length"
external get : bytes -> int -> char = "string_get"
external set : bytes -> int -> char -> unit = "string_set"
external unsafe_get : bytes -> int -> char = "string_get"
external unsafe_set : bytes -> int -> char -> unit = "string_set"
external unsafe_to_string : bytes -> string = "%identity"
external unsafe_of_string : string -> bytes = "%identity"
external cat : bytes -> bytes -> bytes = "string_concat"
external equal : t -> t -> bool = "string_equal"
external compare : t -> t -> int = "string_compare"

open struct
  external text : bytes -> string = "%identity"
  external bytes : string -> bytes = "%identity"

  let outside = Certes_primitive.outside
end

let empty = bytes ""
let create = String.create
let make size c = bytes (String.make size c)
let init size f = bytes (String.init size f)
let of_string = String.to_bytes
let to_string = String.of_bytes
let copy b = of_string (text b)
let sub_string b start count = String.sub (text b) start count
let sub b start count = bytes (sub_string b start count)
let fill = String.fill
let blit_string = String.blit

let blit source from target at count =
  if outside from count (length source) || outside at count (length target) then
    invalid_arg "Bytes.blit"
  else Certes_primitive.blit (text source) from (text target) at count

let unsafe_fill = fill
let unsafe_blit = blit
let unsafe_blit_string = blit_string

let extend b left right =
  let result = create (length b + left + right) in
  let from = max 0 (-left) and at = max 0 left in
  let count = min (length b - from) (length result - at) in
  if count > 0 then blit b from result at count;
  result

let concat separator parts = bytes (String.concat (text separator) (List.map text parts))
let split_on_char separator b = List.map bytes (String.split_on_char separator (text b))
let iter f b = String.iter f (text b)
let iteri f b = String.iteri f (text b)
let map f b = bytes (String.map f (text b))
let mapi f b = bytes (String.mapi f (text b))
let fold_left f total b = String.fold_left f total (text b)
let fold_right f b total = String.fold_right f (text b) total
let for_all test b = String.for_all test (text b)
let exists test b = String.exists test (text b)
let trim b = bytes (String.trim (text b))
let escaped b = bytes (String.escaped (text b))
let index b c = String.index (text b) c
let index_opt b c = String.index_opt (text b) c
let rindex b c = String.rindex (text b) c
let rindex_opt b c = String.rindex_opt (text b) c
let index_from b i c = String.index_from (text b) i c
let index_from_opt b i c = String.index_from_opt (text b) i c
let rindex_from b i c = String.rindex_from (text b) i c
let rindex_from_opt b i c = String.rindex_from_opt (text b) i c
let contains b c = String.contains (text b) c
let contains_from b i c = String.contains_from (text b) i c
let rcontains_from b i c = String.rcontains_from (text b) i c
let starts_with ~prefix b = String.starts_with ~prefix:(text prefix) (text b)
let ends_with ~suffix b = String.ends_with ~suffix:(text suffix) (text b)
let uppercase_ascii b = map Char.uppercase_ascii b
let lowercase_ascii b = map Char.lowercase_ascii b
let capitalize_ascii b = bytes (String.capitalize_ascii (text b))
let uncapitalize_ascii b = bytes (String.uncapitalize_ascii (text b))
let uppercase b = map Char.uppercase b
let lowercase b = map Char.lowercase b
let capitalize b = bytes (String.capitalize (text b))
let uncapitalize b = bytes (String.uncapitalize (text b))
let to_seq (b : t) = String.to_seq (text b)
let to_seqi (b : t) = String.to_seqi (text b)
let of_seq characters : t = bytes (String.of_seq characters)

(* Integers in binary. The native order is little-endian. *)

open struct
  let check b i size = if outside i size (length b) then invalid_arg "index out of bounds"
  let place big i size byte = if big then i + size - 1 - byte else i + byte

  let load big size b i =
    check b i size;
    let total = ref 0 in
    for byte = size - 1 downto 0 do
      total := (!total lsl 8) lor Char.code (get b (place big i size byte))
    done;
    !total

  let store big size b i n =
    check b i size;
    for byte = 0 to size - 1 do
      set b (place big i size byte) (Char.unsafe_chr ((n lsr (8 * byte)) land 255))
    done

  let sign_extend bits n = (n lsl (63 - bits)) asr (63 - bits)

  let load64 big b i =
    let half at = Int64.of_int (load big 4 b at) in
    let low, high = if big then (i + 4, i) else (i, i + 4) in
    Int64.logor (half low) (Int64.shift_left (half high) 32)

  let store64 big b i n =
    let low, high = if big then (i + 4, i) else (i, i + 4) in
    check b i 8;
    store big 4 b low (Int64.to_int n);
    store big 4 b high (Int64.to_int (Int64.shift_right n 32))
end

let get_uint8 b i = Char.code (get b i)
let get_int8 b i = sign_extend 8 (get_uint8 b i)
let get_uint16_le b i = load false 2 b i
let get_uint16_be b i = load true 2 b i
let get_uint16_ne = get_uint16_le
let get_int16_le b i = sign_extend 16 (get_uint16_le b i)
let get_int16_be b i = sign_extend 16 (get_uint16_be b i)
let get_int16_ne = get_int16_le
let get_int32_le b i = Int32.of_int (load false 4 b i)
let get_int32_be b i = Int32.of_int (load true 4 b i)
let get_int32_ne = get_int32_le
let get_int64_le b i = load64 false b i
let get_int64_be b i = load64 true b i
let get_int64_ne = get_int64_le
let set_uint8 b i n = set b i (Char.unsafe_chr (n land 255))
let set_int8 = set_uint8
let set_uint16_le b i n = store false 2 b i n
let set_uint16_be b i n = store true 2 b i n
let set_uint16_ne = set_uint16_le
let set_int16_le = set_uint16_le
let set_int16_be = set_uint16_be
let set_int16_ne = set_uint16_le
let set_int32_le b i n = store false 4 b i (Int32.to_int n)
let set_int32_be b i n = store true 4 b i (Int32.to_int n)
let set_int32_ne = set_int32_le
let set_int64_le b i n = store64 false b i n
let set_int64_be b i n = store64 true b i n
let set_int64_ne = set_int64_le
