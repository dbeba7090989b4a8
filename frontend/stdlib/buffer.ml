module Raw = Certes_primitive

(* The first [used] bytes of [store] are the contents. *)
type t = { mutable store : string; mutable used : int }

(* The size is only a hint, so a huge one reserves no more than this. *)
let largest_start = 1 lsl 24
let create size = { store = Raw.make (max 1 (min size largest_start)) ' '; used = 0 }
let length buffer = buffer.used
let contents buffer = Raw.sub buffer.store 0 buffer.used
let to_bytes buffer = Raw.as_bytes (contents buffer)
let output_buffer channel buffer = output_string channel (contents buffer)
let clear buffer = buffer.used <- 0

let reset buffer =
  buffer.store <- Raw.make 16 ' ';
  buffer.used <- 0

let truncate buffer count =
  if count < 0 || count > buffer.used then invalid_arg "Buffer.truncate" else buffer.used <- count

let nth buffer i =
  if i < 0 || i >= buffer.used then invalid_arg "Buffer.nth" else Raw.get buffer.store i

let sub buffer start count =
  if Raw.outside start count buffer.used then invalid_arg "Buffer.sub"
  else Raw.sub buffer.store start count

let blit buffer from target at count =
  let target = Raw.as_string target in
  if Raw.outside from count buffer.used || Raw.outside at count (Raw.length target) then
    invalid_arg "Buffer.blit"
  else Raw.blit buffer.store from target at count

let grow buffer needed =
  let store = Raw.make (max needed (2 * Raw.length buffer.store)) ' ' in
  Raw.blit buffer.store 0 store 0 buffer.used;
  buffer.store <- store

let add_char buffer c =
  let at = buffer.used in
  if at = Raw.length buffer.store then grow buffer (at + 1);
  Raw.set buffer.store at c;
  buffer.used <- at + 1

let add_range buffer text start count =
  let at = buffer.used in
  if at + count > Raw.length buffer.store then grow buffer (at + count);
  Raw.blit text start buffer.store at count;
  buffer.used <- at + count

let add_string buffer text = add_range buffer text 0 (Raw.length text)
let add_bytes buffer bytes = add_string buffer (Raw.as_string bytes)
let add_buffer buffer other = add_range buffer other.store 0 other.used
let add_uint8 buffer byte = add_char buffer (Raw.as_char (byte land 255))
let add_int8 = add_uint8

let add_substring buffer text start count =
  if Raw.outside start count (Raw.length text) then invalid_arg "Buffer.add_substring/add_subbytes"
  else add_range buffer text start count

let add_subbytes buffer bytes start count = add_substring buffer (Raw.as_string bytes) start count

let add_channel buffer channel count =
  if count < 0 then invalid_arg "Buffer.add_channel"
  else for _ = 1 to count do add_char buffer (input_char channel) done

let add_utf_8_uchar buffer character =
  let code = Uchar.to_int character in
  let lead, following =
    if code < 0x80 then (0, 0)
    else if code < 0x800 then (0xC0, 1)
    else if code < 0x10000 then (0xE0, 2)
    else (0xF0, 3)
  in
  add_uint8 buffer (lead lor (code lsr (6 * following)));
  for i = following - 1 downto 0 do add_uint8 buffer (0x80 lor ((code lsr (6 * i)) land 0x3F)) done

let to_seqi buffer =
  Seq.unfold (fun i -> if i < buffer.used then Some ((i, nth buffer i), i + 1) else None) 0

let to_seq buffer = Seq.map snd (to_seqi buffer)
let add_seq buffer characters = Seq.iter (add_char buffer) characters

let of_seq characters =
  let buffer = create 32 in
  add_seq buffer characters;
  buffer
