(* Formatted output. A format gathers its arguments, then hands its output to one of the three
   functions below. *)

open Certes_format

open struct
  let rec to_channel channel = function
    | End -> ()
    | Text (text, rest) -> output_string channel text; to_channel channel rest
    | Call (printer, rest) -> printer channel; to_channel channel rest
    | Flush rest -> flush channel; to_channel channel rest

  let rec to_buffer buffer = function
    | End -> ()
    | Text (text, rest) -> Buffer.add_string buffer text; to_buffer buffer rest
    | Call (printer, rest) -> printer buffer; to_buffer buffer rest
    | Flush rest -> to_buffer buffer rest

  (* The string is allocated once its length is known, and filled on the way back. *)
  let rec to_string at = function
    | End -> Certes_primitive.make at ' '
    | Text (text, rest) ->
        let count = Certes_primitive.length text in
        let whole = to_string (at + count) rest in
        Certes_primitive.blit text 0 whole at count;
        whole
    | Call (printer, rest) -> to_string at (Text (printer (), rest))
    | Flush rest -> to_string at rest

  let to_stdout output = to_channel stdout output
  let to_stderr output = to_channel stderr output
  let to_new_string output = to_string 0 output
end

let printf (Format (_, gather, _) : ('a, out_channel, unit) format) = gather to_stdout
let eprintf (Format (_, gather, _) : ('a, out_channel, unit) format) = gather to_stderr
let sprintf (Format (_, gather, _) : ('a, unit, string) format) = gather to_new_string

let fprintf channel (Format (_, gather, _) : ('a, out_channel, unit) format) =
  gather (to_channel channel)

let bprintf buffer (Format (_, gather, _) : ('a, Buffer.t, unit) format) = gather (to_buffer buffer)

let kfprintf k channel (Format (_, gather, _) : ('a, out_channel, unit, 'd) format4) =
  gather (fun output -> to_channel channel output; k channel)

let kbprintf k buffer (Format (_, gather, _) : ('a, Buffer.t, unit, 'd) format4) =
  gather (fun output -> to_buffer buffer output; k buffer)

let ksprintf k (Format (_, gather, _) : ('a, unit, string, 'd) format4) =
  gather (fun output -> k (to_new_string output))

let kprintf = ksprintf

let ikfprintf k (channel : 'b) (Format (_, gather, _) : ('a, 'b, 'c, 'd) format4) =
  gather (fun _ -> k channel)

let ifprintf channel format = ikfprintf ignore channel format
let ikbprintf k buffer (format : ('a, Buffer.t, unit, 'd) format4) = ikfprintf k buffer format
let ibprintf buffer (format : ('a, Buffer.t, unit) format) = ifprintf buffer format
