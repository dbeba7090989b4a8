"""usage: choose.py COUNT TRACE... > machine/fast/fusions.def

Chooses COUNT fused operations for the fast engine from the output of trace.c, one file a program.
Each choice extends an operation by one basic operation. Shares of a program's work count by their
square roots, so that what many programs do a little beats what one program does a lot.
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

Operations = tuple[str, ...]

LONGEST = 4
NEGLIGIBLE = 1e-5  # of a program's operations

HEADER = """\
/* The fast engine's fused operations: FUSE(first, last) is named first__last, and performs an
 * earlier operation and then a basic one. Any choice is correct. `make fusions` chooses these from
 * a profile, the most useful first. */
"""


def read_weights(paths: list[str]) -> dict[Operations, Counter[int]]:
    """For each run of operations, how often each program performs it, per operation."""
    weights: dict[Operations, Counter[int]] = defaultdict(Counter)
    for program, path in enumerate(paths):
        rows = [line.split() for line in Path(path).read_text(encoding="ascii").splitlines()]
        total = sum(int(row[0]) * (len(row) - 1) for row in rows)
        for count, *operations in rows:
            if int(count) * len(operations) > NEGLIGIBLE * total:
                weights[tuple(operations)][program] += int(count) * 10**9 // total
    return weights


def pieces(run: Operations, fused: set[Operations]) -> Iterator[tuple[int, int]]:
    """Where the engine dispatches in a run: it always takes the longest operation."""
    start = 0
    while start < len(run):
        end = start + 1
        while end < len(run) and run[start : end + 1] in fused:
            end += 1
        yield start, end
        start = end


def best_extension(
    weights: dict[Operations, Counter[int]], fused: set[Operations]
) -> Operations | None:
    """The extension that is met most widely. It counts for less where it would split another."""
    gains: dict[Operations, Counter[int]] = defaultdict(Counter)
    for run, programs in weights.items():
        spans = list(pieces(run, fused))
        for (start, end), (_, next_end) in zip(spans, spans[1:]):
            if end - start < LONGEST:
                for program, weight in programs.items():
                    gains[run[start : end + 1]][program] += weight // (next_end - end)
    return max(
        sorted(gains),
        key=lambda operations: sum(gain**0.5 for gain in gains[operations].values()),
        default=None,
    )


def main() -> None:
    """Prints the table."""
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    weights = read_weights(sys.argv[2:])
    fused: set[Operations] = set()
    print(HEADER)
    while len(fused) < int(sys.argv[1]) and (choice := best_extension(weights, fused)):
        fused.add(choice)
        print(f"FUSE({'__'.join(choice[:-1])}, {choice[-1]})")


if __name__ == "__main__":
    main()
