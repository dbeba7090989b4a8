type node = { edges : node array }
let rec loop = { edges = [| loop |] }
let () = print_int (Array.length loop.edges)
