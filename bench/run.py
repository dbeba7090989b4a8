"""Times certes beside OCaml, in one run, and prints Markdown tables. See docs/performance.md."""

import argparse
import shutil
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import geometric_mean, median

import plot
import sources
from measure import Command, Cost, run, seconds_of, side_by_side

HERE = Path(__file__).resolve().parent
SPARE_MEGABYTES = 32


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---|" + "--:|" * (len(cells) - 1))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def memory(ours: Cost, theirs: Cost) -> str:
    """A `!` marks more than twice the peer's memory plus the spare."""
    mark = " !" if ours.megabytes > 2 * theirs.megabytes + SPARE_MEGABYTES else ""
    ratio = ours.megabytes / theirs.megabytes
    return f"{ours.megabytes:.0f} / {theirs.megabytes:.0f} = {ratio:.1f}{mark}"


def benchmarks(build: Path) -> Iterable[tuple[Path, Path]]:
    """Each source, with its expected output."""
    for source in sorted((HERE / "programs").glob("*.ml")):
        yield source, source.with_suffix(".expected")
    for recipe in sorted((HERE / "coq").glob("*.v")):
        yield build / "extracted/bench/coq" / f"{recipe.stem}.ml", recipe.with_suffix(".expected")


def contenders(certes: Path, source: Path, work: Path) -> list[Command]:
    copy = Path(shutil.copyfile(source, work / source.name))
    run(["ocamlc", "-w", "-a", copy.name, "-o", "bytecode"], work)
    run(["ocamlopt", "-w", "-a", copy.name, "-o", "optimised"], work)
    run([certes, "build", copy, "-o", work / "native"])
    return [["ocamlrun", work / "bytecode"], [certes, "run", copy], [work / "optimised"], [work / "native"]]


def compare_programs(build: Path, work: Path, only: Sequence[str], rounds: int) -> None:
    heading("Benchmark", "ocamlrun, s", "certes run, s", "Ratio", "Peak MB, ours / theirs",
            "ocamlopt, s", "certes build, s", "Ratio", "Peak MB, ours / theirs")
    names: list[str] = []
    engine: list[float] = []
    native: list[float] = []
    for source, expected in benchmarks(build):
        if only and source.stem not in only:
            continue
        commands = contenders(build / "certes", source, work)
        bytecode, ours, optimised, built = side_by_side(commands, rounds, expected.read_bytes())
        names.append(source.stem)
        engine.append(bytecode.seconds / ours.seconds)
        native.append(optimised.seconds / built.seconds)
        row(source.stem, f"{bytecode.seconds:.3f}", f"{ours.seconds:.3f}", f"{engine[-1]:.2f}",
            memory(ours, bytecode), f"{optimised.seconds:.3f}", f"{built.seconds:.3f}",
            f"{native[-1]:.2f}", memory(built, optimised))
    if not names:
        return
    means = geometric_mean(engine), geometric_mean(native)
    row("**geometric mean**", "", "", f"**{means[0]:.2f}**", "", "", "", f"**{means[1]:.2f}**", "")
    row("least", "", "", f"{min(engine):.2f}", "", "", "", f"{min(native):.2f}", "")
    chart = plot.chart([*names, "geometric mean"], [*engine, means[0]], [*native, means[1]])
    (work / "performance.svg").write_text(chart)


def write_program(work: Path, lines: int) -> Path:
    path = work / f"lines{lines}.ml"
    path.write_text(sources.program(lines))
    return path


def compare_compilers(certes: Path, work: Path, rounds: int) -> None:
    def compare(task: str, theirs: Command, ours: Command, times: int) -> None:
        pairs = [(seconds_of(theirs), seconds_of(ours)) for _ in range(times)]
        slow, fast = (median(column) for column in zip(*pairs))
        row(task, f"{slow:.4f}", f"{fast:.4f}", f"{slow / fast:.2f}")

    heading("Task", "OCaml, s", "certes, s", "Ratio")
    hello, large, small = work / "hello.ml", write_program(work, 20_000), write_program(work, 1_000)
    hello.write_text('let () = print_endline "Hello, world!"\n')
    compare("Run hello world from source, beside `ocaml`", ["ocaml", hello], [certes, "run", hello], 21)
    compare("Compile and verify 20,000 lines, beside `ocamlc -c`", ["ocamlc", "-c", large],
            [certes, "compile", large, "-o", work / "large.secd"], rounds)
    seconds_of([certes, "run", large], run(["ocaml", large]))
    compare("Build 1,000 lines natively, beside `ocamlopt`", ["ocamlopt", small, "-o", work / "optimised"],
            [certes, "build", small, "-o", work / "native"], rounds)


def compare_sizes(stages: Path, work: Path, rounds: int) -> None:
    def costs(lines: int) -> dict[str, Cost]:
        source = write_program(work, lines)
        runs = [run([stages, source]).decode().splitlines() for _ in range(rounds)]
        best: dict[str, Cost] = {}
        for reports in zip(*runs):
            fields = [report.split("\t") for report in reports]
            best[fields[0][0]] = Cost(min(float(f[1]) for f in fields), float(fields[0][2]))
        return best

    heading("Stage", "20,000 lines, ms", "200,000 lines, ms", "Time ratio", "Peak MB so far", "Memory ratio")
    small, large = costs(20_000), costs(200_000)
    for stage, less in small.items():
        more = large[stage]
        row(stage, f"{less.seconds * 1e3:.1f}", f"{more.seconds * 1e3:.1f}",
            f"{more.seconds / less.seconds:.1f}", f"{less.megabytes:.0f}, {more.megabytes:.0f}",
            f"{more.megabytes / less.megabytes:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("only", nargs="*", help="benchmarks, or `compiler`, `scaling`, `verifier`")
    arguments = parser.parse_args()
    build, only, rounds = arguments.build.resolve(), arguments.only, arguments.rounds
    work = build / "bench/work"
    work.mkdir(parents=True, exist_ok=True)
    if not only or set(only) - {"compiler", "scaling", "verifier"}:
        compare_programs(build, work, only, rounds)
    if not only or "compiler" in only:
        compare_compilers(build / "certes", work, rounds)
    if not only or "scaling" in only:
        compare_sizes(build / "bench/stages", work, rounds)
    if not only or "verifier" in only:
        print("\n" + run([build / "bench/verify"]).decode(), end="")


if __name__ == "__main__":
    main()
