(* Map and Set: shortest paths with a set as the priority queue, then common neighbours. *)

module Nodes = Set.Make (Int)
module By_node = Map.Make (Int)

module Frontier = Set.Make (struct
  type t = int * int

  let compare = compare
end)

let state = ref 3

let next bound =
  state := !state * 48271 mod 2147483647;
  !state mod bound

let random_graph size degree =
  let edge _ =
    let target = next size in
    (target, 1 + next 100)
  in
  List.init size (fun node -> (node, List.init degree edge)) |> List.to_seq |> By_node.of_seq

let shortest graph source =
  let rec settle frontier distances =
    match Frontier.min_elt_opt frontier with
    | None -> distances
    | Some ((distance, node) as nearest) ->
        let relax (frontier, distances) (target, weight) =
          let offer = distance + weight in
          match By_node.find_opt target distances with
          | Some known when known <= offer -> (frontier, distances)
          | known ->
              let frontier =
                match known with Some old -> Frontier.remove (old, target) frontier | None -> frontier
              in
              (Frontier.add (offer, target) frontier, By_node.add target offer distances)
        in
        let start = (Frontier.remove nearest frontier, distances) in
        let frontier, distances = List.fold_left relax start (By_node.find node graph) in
        settle frontier distances
  in
  settle (Frontier.singleton (0, source)) (By_node.singleton source 0)

let overlaps graph =
  let near = By_node.map (fun edges -> Nodes.of_list (List.map fst edges)) graph in
  let widen nodes = Nodes.fold (fun node -> Nodes.union (By_node.find node near)) nodes nodes in
  let add_overlap _ nodes (last, total) =
    let wider = widen nodes in
    (wider, total + Nodes.cardinal (Nodes.inter last wider))
  in
  snd (By_node.fold add_overlap near (Nodes.empty, 0))

let () =
  let graph = random_graph 5000 8 and total = ref 0 in
  for source = 0 to 10 do
    total := By_node.fold (fun _ distance sum -> sum + distance) (shortest graph source) !total
  done;
  Printf.printf "graphs %d %d\n" !total (overlaps graph)
