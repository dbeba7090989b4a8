(* Strings and Buffer: generate text, split it, compress it, search it and format it. *)

let state = ref 7

let next bound =
  state := !state * 48271 mod 2147483647;
  !state mod bound

let prose words =
  let buffer = Buffer.create 16 in
  for i = 1 to words do
    for _ = 0 to next 8 do
      Buffer.add_char buffer "aaabbcdeeefghiio".[next 16]
    done;
    Buffer.add_string buffer (if i mod 12 = 0 then ".\n" else " ")
  done;
  Buffer.contents buffer

let run_lengths text =
  let buffer = Buffer.create 16 and start = ref 0 in
  for i = 1 to String.length text do
    if i = String.length text || text.[i] <> text.[!start] then begin
      if i - !start > 1 then Buffer.add_string buffer (string_of_int (i - !start));
      Buffer.add_char buffer text.[!start];
      start := i
    end
  done;
  Buffer.contents buffer

let occurrences pattern text =
  let count = ref 0 and size = String.length pattern in
  for i = 0 to String.length text - size do
    if text.[i] = pattern.[0] && String.sub text i size = pattern then incr count
  done;
  !count

let headline number line =
  let words = List.rev_map String.capitalize_ascii (String.split_on_char ' ' line) in
  Printf.sprintf "%5d %-80s|%04x" number (String.concat "-" words) (String.length line)

let digest sum text = String.fold_left (fun sum c -> ((sum * 31) + Char.code c) land 0xFFFFFFF) sum text

let () =
  let sum = ref 0 in
  for _ = 1 to 40 do
    let text = prose 12_000 in
    let report = String.concat "\n" (List.mapi headline (String.split_on_char '\n' text)) in
    sum := digest (digest !sum (run_lengths text)) (String.uppercase_ascii report);
    sum := !sum + occurrences "abe" text
  done;
  Printf.printf "text %d\n" !sum
