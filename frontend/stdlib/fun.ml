(* Combinators on functions. *)

external id : 'a -> 'a = "%identity"

let const value _ = value
let flip f a b = f b a
let negate test value = not (test value)

exception Finally_raised of exn

let protect ~(finally : unit -> unit) work =
  let finish () = try finally () with failure -> raise (Finally_raised failure) in
  match work () with
  | result -> finish (); result
  | exception failure -> finish (); raise failure
