"""Running a command, and timing it."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def run(command: Command, folder: Path | None = None) -> bytes:
    """The command's output. Any failure ends the benchmark."""
    done = subprocess.run(command, cwd=folder, capture_output=True, stdin=subprocess.DEVNULL)
    if done.returncode != 0:
        words = " ".join(map(str, command))
        sys.exit(f"`{words}` exited with {done.returncode}:\n{done.stderr.decode()[:2000]}")
    return done.stdout


def seconds_of(command: Command, expected: bytes | None = None) -> float:
    start = time.perf_counter()
    output = run(command)
    seconds = time.perf_counter() - start
    if expected is not None and output != expected:
        sys.exit(f"`{' '.join(map(str, command))}` printed the wrong output")
    return seconds


def cost_of(command: Command, expected: bytes | None = None) -> Cost:
    # Through time(1), since a child of this process would inherit its peak memory.
    with tempfile.NamedTemporaryFile("r") as report:
        seconds = seconds_of(["/usr/bin/time", "-f", "%M", "-o", report.name, *command], expected)
        return Cost(seconds, int(report.read()) / 1024)


def side_by_side(commands: Sequence[Command], rounds: int, expected: bytes | None) -> list[Cost]:
    """The least time and greatest memory of each. They take turns, and so meet the same noise."""
    results = [[cost_of(command, expected) for command in commands] for _ in range(rounds)]
    return [
        Cost(min(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
        for costs in zip(*results)
    ]
