"""Large ML programs, for timing the compiler. Every definition is reached, so none is dropped."""

UNIT = """\
type shape{n} = Dot{n} | Line{n} of int * int | Group{n} of shape{n} list
type stats{n} = {{ mutable count{n} : int; label{n} : string }}

let rec size{n} = function
  | Dot{n} -> 1
  | Line{n} (a, b) -> if a > b then a - b else b - a + {n}
  | Group{n} items -> List.fold_left (fun sum item -> sum + size{n} item) 0 items

let rec build{n} depth =
  if depth = 0 then Dot{n}
  else Group{n} [ Line{n} (depth, {n}); build{n} (depth - 1) ]

let step{n} seed =
  let stats = {{ count{n} = seed; label{n} = "unit {n}" }} in
  for i = 1 to 3 do
    stats.count{n} <- (stats.count{n} * 31 + size{n} (build{n} i)) mod 1000003
  done;
  stats.count{n} + String.length stats.label{n}

let total{n} = step{n} total{previous}
"""


def program(lines: int) -> str:
    count = lines // UNIT.count("\n")
    units = "".join(UNIT.format(n=n, previous=n - 1) for n in range(1, count + 1))
    return f'let total0 = Array.length Sys.argv\n{units}let () = Printf.printf "%d\\n" total{count}\n'
