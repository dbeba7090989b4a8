"""usage: choose.py COUNT TRACE... > machine/fast/fusions.def

Chooses COUNT fused operations for the fast engine from the output of trace.c, one file a program.
Each choice extends an operation by one basic operation. Shares of a program's work count by their
square roots, so that what many programs do a little beats what one program does a lot.
"""

import math
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple


class Step(NamedTuple):
    """A basic operation, with a digit of machine/fast/fusion.h for each operand, lowest first."""

    name: str
    sources: tuple[int, ...]
    writes: int


Run = tuple[Step, ...]
Fusion = tuple[tuple[str, tuple[int, ...]], ...]
Chosen = dict[tuple[Fusion, str], list[tuple[int, ...]]]

LONGEST = 7
OPERAND_WORTH = 0.25  # of a value not read back from the frame, in dispatches
NEGLIGIBLE = 1e-4  # of a program's runs
BATCH = 0.08  # of the choices so far, that are made between two looks at the traces

HEADER = """\
/* The fast engine's fused operations. FUSE(first, last, sources) is named first__last_sources. It
 * performs an earlier operation, and then a basic one that takes its operands as fusion.h says.
 * `make fusions` chooses them from a profile, the most useful first. */
"""


def read_step(text: str) -> Step:
    """NAME:SOURCES:WRITES"""
    name, sources, writes = text.split(":")
    return Step(name, tuple(int(digit) for digit in reversed(sources)), int(writes))


def read_runs(paths: list[str]) -> Iterator[tuple[int, float, Run]]:
    """Each run, with its program and how often that performs it, per operation."""
    for program, path in enumerate(paths):
        rows = [line.split() for line in Path(path).read_text(encoding="ascii").splitlines()]
        total = sum(int(row[0]) * (len(row) - 1) for row in rows)
        for count, *steps in rows:
            if int(count) * len(steps) > NEGLIGIBLE * total:
                yield program, int(count) / total, tuple(map(read_step, steps))


def within(sources: tuple[int, ...], writes: int) -> tuple[int, ...]:
    """The sources that remain if only so many values have been written."""
    digits = [digit if digit <= writes else 0 for digit in sources]
    while digits and digits[-1] == 0:
        digits.pop()
    return tuple(digits)


def taken(sources: tuple[int, ...]) -> int:
    """How many operands do not come from the frame."""
    return sum(digit != 0 for digit in sources)


def fits(sources: tuple[int, ...], offered: tuple[int, ...]) -> bool:
    """Whether an instruction offers all that a fusion takes."""
    return len(sources) <= len(offered) and all(s in (0, o) for s, o in zip(sources, offered))


def follow(run: Run, start: int, chosen: Chosen) -> tuple[Fusion, list[tuple[int, ...]]]:
    """The operation that the engine takes, and what each later step offers, with one more."""
    fusion: Fusion = ((run[start].name, ()),)
    writes = run[start].writes
    offers: list[tuple[int, ...]] = []
    for step in run[start + 1 :]:
        offers.append(within(step.sources, writes))
        fitting = [s for s in chosen.get((fusion, step.name), []) if fits(s, offers[-1])]
        if not fitting:
            break
        fusion += ((step.name, max(fitting, key=taken)),)
        writes += step.writes
    return fusion, offers


def proposals(run: Run, chosen: Chosen) -> Iterator[tuple[Fusion, float]]:
    """The fusions that would speed a run, and about how many dispatches each is worth."""
    start = 0
    while start < len(run):
        fusion, offers = follow(run, start, chosen)
        end = start + len(fusion)
        if len(fusion) > 1 and (more := taken(offers[len(fusion) - 2]) - taken(fusion[-1][1])):
            yield fusion[:-1] + ((fusion[-1][0], offers[len(fusion) - 2]),), OPERAND_WORTH * more
        if end < len(run) and len(fusion) < LONGEST:
            # Taking the first part of the next operation saves only some of its dispatch.
            share = 1 / len(follow(run, end, chosen)[0])
            for sources in {offers[-1], within(offers[-1], 1), ()}:
                worth = share * (1 + OPERAND_WORTH * taken(sources))
                yield fusion + ((run[end].name, sources),), worth
        start = end


def ranked(runs: list[tuple[int, float, Run]], chosen: Chosen) -> list[Fusion]:
    """The fusions that are not chosen yet, the best first."""
    gains: dict[Fusion, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    for program, weight, run in runs:
        for fusion, worth in proposals(run, chosen):
            gains[fusion][program] += weight * worth
    return sorted(gains, key=lambda fusion: (-sum(map(math.sqrt, gains[fusion].values())), fusion))


def spell(sources: tuple[int, ...]) -> str:
    """In hexadecimal."""
    return "".join(map(str, reversed(sources))) or "0"


def row(fusion: Fusion) -> str:
    """Its line of the table."""
    first = fusion[0][0] + "".join(f"__{name}_{spell(sources)}" for name, sources in fusion[1:-1])
    return f"FUSE({first}, {fusion[-1][0]}, {spell(fusion[-1][1])})"


def main() -> None:
    """Prints the table."""
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    runs = list(read_runs(sys.argv[2:]))
    chosen: Chosen = {}
    count = 0
    print(HEADER)
    while count < int(sys.argv[1]) and (best := ranked(runs, chosen)):
        batch: dict[tuple[Fusion, str], Fusion] = {}
        for fusion in best[: min(1 + int(BATCH * count), int(sys.argv[1]) - count)]:
            batch.setdefault((fusion[:-1], fusion[-1][0]), fusion)
        for parts, fusion in batch.items():
            chosen.setdefault(parts, []).append(fusion[-1][1])
            print(row(fusion))
        count += len(batch)


if __name__ == "__main__":
    main()
