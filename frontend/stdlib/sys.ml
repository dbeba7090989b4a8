(* The little of the system that a program can see: no files, processes or environment. *)

external time : unit -> float = "time"
external opaque_identity : 'a -> 'a = "opaque"

open struct
  external argument_count : unit -> int = "argument_count"
  external argument : int -> string = "argument"
end

let argv = Array.init (argument_count ()) argument
let executable_name = argument 0
let interactive = ref false
let os_type = "Unix"
let unix = true
let win32 = false
let cygwin = false
let word_size = 64
let int_size = 63
let big_endian = false
let max_array_length = Certes_primitive.max_words
let max_floatarray_length = max_array_length
let max_string_length = (8 * max_array_length) - 1
let ocaml_version = "4.13.1"

type backend_type = Native | Bytecode | Other of string

let backend_type = Other "certes"

exception Break
