(* Sys: its constants, and the arguments of a program that was given none. *)

open Sys

let () =
  Printf.printf "%d %d %d %d %d\n" word_size int_size max_array_length max_floatarray_length max_string_length;
  Printf.printf "%s %b %b %b %b\n" os_type unix win32 cygwin big_endian;
  Printf.printf "%d %b %d\n" (Array.length argv) (time () >= 0.) (opaque_identity 3)
