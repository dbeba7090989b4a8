let map f = function Ok x -> Ok (f x) | Error _ as e -> e
let omap f = function None as n -> n | Some x -> Some (f x)
let rec lmap f = function [] as l -> l | x :: r -> f x :: lmap f r
type 'a t = A | B of int | C of 'a
let tmap f = function (A | B _) as v -> v | C x -> C (f x)
let both = function (None, _) as p -> p | (Some _, n) -> (Some "s", n + 1)
let keep = function _ :: _ as l -> l | [] -> []
type ('a, 'b) r = { left : 'a; right : 'b }
let change r = { r with left = string_of_int r.left }
