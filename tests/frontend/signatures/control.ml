let loop () = while true do () done
let each n = for _ = 1 to n do n done
let never () = assert false
let check x = assert (x > 0)
let attempt f = match f () with Some x -> x | None | (exception Not_found) -> 0 | exception Failure _ -> 1
let local () = let exception Stop of int in try raise (Stop 1) with Stop n -> n
let ranges = function 'a' .. 'z' | '_' -> 1 | _ -> 0
let arrays = function [||] -> 0. | [| x |] | [| _; x |] -> x | _ -> 1.
type void = |
let absurd (v : void) = match v with _ -> .
let piped l = l |> List.map (fun x -> x + 1) |> List.length
let applied = List.length @@ List.map succ @@ [1]
