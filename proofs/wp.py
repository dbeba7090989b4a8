"""Runs Frama-C's WP on one module, and reads what it proved."""

import csv
import json
import os
import re
import shutil
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

from modules import Module, ProofError

# Provers are limited by their own count of steps, so that a busy machine proves the same goals.
# Each goal goes down this ladder until it is proved. The clock only guards against a hang.
LADDER = [
    ("z3-triggers", 700_000),
    ("z3-macros", 2_000_000),
    ("cvc4", 150_000),
    ("z3", 1_500_000),
]
# Logic whose definitions nest deeply, but whose quantifiers do not loop, is best unfolded at once.
# The second stops sooner, so that recursive definitions do not crowd out the rest.
EAGER_RUNGS = [("z3-eager", 3_000_000), ("z3-shallow", 6_000_000)]
SMOKE_RUNG = ("z3-triggers", 250_000)
EAGER_SMOKE_RUNG = ("z3-eager", 500_000)
# WP cannot select smoke tests, so every other kind of goal is left out.
NOT_SMOKE = "requires ensures exits assigns invariant variant assert terminates decreases lemma"
GOAL_SECONDS = 120
MODULE_SECONDS = 3600

# The invariants of tables refer from row to row, and Z3 left to itself follows them for ever.
# Its older arithmetic solver settles these goals far more often than the newer one.
BY_TRIGGERS = (
    "auto_config=false smt.mbqi=false smt.array.extensional=false smt.arith.solver=2 "
    "smt.qi.eager_threshold=4 smt.qi.lazy_threshold=20"
)
Z3_VARIANTS = {
    "triggers": BY_TRIGGERS,
    "macros": f"{BY_TRIGGERS} smt.macro_finder=true",
    "eager": f"{BY_TRIGGERS} smt.qi.eager_threshold=14",
    "shallow": f"{BY_TRIGGERS} smt.qi.eager_threshold=8",
}

DRIVER = Path("proofs/monomorphic.drv")
WITH_TRIGGERS = Path("proofs/with-triggers.sh")

# Both make for fewer page faults, which would otherwise take a third of the time.
ALLOCATION = {"OCAMLRUNPARAM": "s=4M,o=200", "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}

MODEL = ["-wp-model", "Typed+ref", "-wp-check-memory-model", "-wp-no-warn-memory-model"]
# Later versions of Frama-C demand termination by default, and lack these options.
TERMINATION = [
    f"-wp-{kind}-terminate" for kind in ("definitions", "declarations", "frama-c-stdlib")
]
# Any other warning may mean that WP left something out.
HARMLESS_WARNINGS = re.compile(
    r"Missing terminates clause|No goal generated|Failed smoke-test|wp:pedantic-assigns"
)


@dataclass
class Result:
    proved: int = 0
    total: int = 0
    faults: list[str] = field(default_factory=list)
    defined: list[str] = field(default_factory=list)
    called: list[str] = field(default_factory=list)  # and defined elsewhere


def output_of(command: list[str]) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise ProofError(f"{' '.join(command)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def with_own_driver(section: str, folder: Path) -> str:
    """Adds monomorphic.drv to a prover's driver, in the one version of Frama-C that it suits."""
    stock = re.search(r'^driver = "(\w+)"$', section, re.MULTILINE)
    if stock is None or not output_of(["frama-c", "-version"]).startswith("25."):
        return section
    drivers = Path(output_of(["why3", "--print-datadir"]).strip()) / "drivers"
    driver = folder / "z3.drv"
    driver.write_text(f'import "{drivers / stock.group(1)}.drv"\n{DRIVER.read_text()}')
    return section.replace(stock.group(), f'driver = "{driver}"')


def write_config(path: Path) -> None:
    """Detects the provers into a configuration of our own, and adds the variants of Z3."""
    draft = path.with_suffix(".draft")
    draft.unlink(missing_ok=True)
    output_of(["why3", "config", "detect", "-C", str(draft)])
    sections = output_of(["why3", "config", "show", "-C", str(draft)]).split("\n\n")
    stock = {
        name: next((text for text in sections if f'shortcut = "{name}"' in text), None)
        for name in ("z3", "cvc4")
    }
    if stock["z3"] is None or stock["cvc4"] is None:
        raise ProofError("Why3 must find both Z3 and CVC4")
    with draft.open("a") as config:
        for name, options in Z3_VARIANTS.items():
            variant = with_own_driver(stock["z3"], path.parent).replace("-smt2", f"-smt2 {options}")
            if f"z3-{name}" in dict(EAGER_RUNGS):
                variant = re.sub(r'(command\w* = ")', rf"\g<1>{WITH_TRIGGERS.resolve()} ", variant)
            variant = variant.replace('shortcut = "z3"', f'shortcut = "z3-{name}"')
            config.write(f'\n{variant}\nalternative = "{name}"\n')
    draft.rename(path)


def project_files(module: Module) -> list[str]:
    """The module's sources, and all that they include from this project."""
    rule = output_of(["cc", "-I.", "-MM", module.source, *module.companions])
    return sorted({word for word in rule.split() if word != "\\" and not word.endswith(":")})


def assumptions(module: Module) -> list[str]:
    """The places where an annotation takes something on trust."""
    found = []
    for path in project_files(module):
        text = Path(path).read_text()
        for annotation in re.finditer(r"/\*@.*?\*/|//@[^\n]*", text, re.DOTALL):
            for word in re.finditer(r"\b(axiom|axiomatic|admit)\b", annotation.group()):
                line = text.count("\n", 0, annotation.start() + word.start()) + 1
                found.append(f"{path}:{line}: '{word.group()}' is not allowed")
    return found


def selection(module: Module, functions: str) -> list[str]:
    if functions:
        return ["-wp-fct", functions]
    return ["-wp", *(["-wp-skip-fct", ",".join(module.skipped)] if module.skipped else [])]


def listed_functions(log: str, heading: str) -> list[str]:
    section = re.search(rf"{heading} \(\d+\)\s+=+(.*?)\n\s*\n", log, re.DOTALL)
    return re.findall(r"(\w+)\s+(?:\(address taken\)\s+)?\(\d", section.group(1)) if section else []


def warnings(log: str) -> list[str]:
    messages = re.split(r"\n(?=\[)", log)
    return [text for text in messages if "Warning:" in text and not HARMLESS_WARNINGS.search(text)]


def open_clauses(table: Path, function: str) -> list[str]:
    """The text and place of what is left open in a function, where Frama-C can tell."""
    with table.open(newline="") as rows:
        return [
            f"{row['directory']}/{row['file']}:{row['line']}: {row['property'][:200]}"
            for row in csv.DictReader(rows, delimiter="\t", quoting=csv.QUOTE_NONE)
            if row["function"] == function and row["status"] == "Unknown"
        ]


class Frama:
    """Runs Frama-C, keeping its configuration, logs and any cache under one folder."""

    def __init__(self, folder: Path, cache: bool, rungs: int | None) -> None:
        self.folder = folder.resolve()
        self.cache = cache
        self.rungs = rungs
        self.folder.mkdir(parents=True, exist_ok=True)
        config = self.folder / "why3.conf"
        changed = max(path.stat().st_mtime for path in (Path(__file__), DRIVER))
        if not config.exists() or config.stat().st_mtime < changed:
            write_config(config)
        self.environment = dict(os.environ, WHY3CONFIG=str(config), **ALLOCATION)
        known = output_of(["frama-c", "-wp-h"])
        self.termination = [option for option in TERMINATION if option in known]

    def workplace(self, name: str) -> Path:
        path = self.folder / re.sub(r"\W+", "_", name)
        shutil.rmtree(path, ignore_errors=True)
        path.mkdir()
        return path

    def run(self, module: Module, options: list[str], work: Path, root: Path = Path()) -> str:
        """Files under `root` stand in for those of the project."""
        sources = [
            str(root / path if (root / path).exists() else path)
            for path in [module.source, *module.companions]
        ]
        command = ["frama-c", "-machdep", "gcc_x86_64", f"-cpp-extra-args=-iquote{root} -I."]
        command += ["-remove-unused-specified-functions", *sources, *module.options, *options]
        log = work / "log"
        with log.open("w") as file:
            try:
                process = subprocess.run(
                    command,
                    stdout=file,
                    stderr=file,
                    env=self.environment,
                    timeout=MODULE_SECONDS,
                    check=False,
                )
            except subprocess.TimeoutExpired as error:
                raise ProofError(f"{module.source}: Frama-C hangs; see {log}") from error
        text = log.read_text()
        if process.returncode != 0:
            raise ProofError(f"{module.source}: Frama-C failed:\n{text[-2000:]}")
        return text

    def wp_options(self) -> list[str]:
        options = ["-wp-rte", *MODEL, *self.termination, "-wp-par", "3"]
        options += ["-wp-timeout", str(GOAL_SECONDS)]
        if not self.cache:
            return [*options, "-wp-cache", "none"]
        (self.folder / "cache").mkdir(exist_ok=True)
        return [*options, "-wp-cache", "update", "-wp-cache-dir", str(self.folder / "cache")]

    def parse(self, module: Module) -> Result:
        log = self.run(module, ["-metrics"], self.workplace(f"parse {module.source}"))
        return Result(
            faults=warnings(log) + assumptions(module),
            defined=listed_functions(log, "Defined functions"),
            called=listed_functions(log, "Specified-only functions")
            + listed_functions(log, "Undefined and unspecified functions"),
        )

    def prove(self, module: Module, functions: str, work: Path, root: Path = Path()) -> Result:
        report, table = work / "goals.json", work / "clauses.csv"
        options = [*self.wp_options(), "-wp-report-json", str(report)]
        retired = ""
        # Each `-then` forgets the selection but not the provers, and takes up what is still open.
        ladder = [*EAGER_RUNGS, *LADDER] if module.is_eager else LADDER
        for prover, steps in ladder[: self.rungs]:
            options += [*selection(module, functions), f"-wp-prover={retired}{prover}"]
            options += ["-wp-steps", str(steps * module.effort), "-then"]
            retired = f"-{prover},"
        log = self.run(module, [*options, "-report-csv", str(table)], work, root)

        goals = json.loads(report.read_text()) if report.exists() else {}
        counts = goals.get("wp:global", {}).get("wp:main", {})
        result = Result(counts.get("valid", 0), counts.get("total", 0), warnings(log))
        owners = goals.get("wp:functions", {}) | goals.get("wp:axiomatics", {})
        for function, clauses in owners.items():
            left = [
                name
                for name, status in clauses.items()
                if name != "wp:section"
                and status["wp:main"].get("valid", 0) != status["wp:main"]["total"]
            ]
            if left:
                lines = [f"{module.source}: {function}: not proved: {', '.join(left)}"]
                result.faults.append("\n    ".join(lines + open_clauses(table, function)))
        if result.total == 0:
            result.faults.append(f"{module.source}: yields no goals")
        return result

    def smoke(self, module: Module, functions: str) -> tuple[int, list[tuple[str, str, int]]]:
        """How many smoke tests ran, and the function, file and line of each that failed."""
        prover, steps = EAGER_SMOKE_RUNG if module.is_eager else SMOKE_RUNG
        options = [*self.wp_options(), *selection(module, functions)]
        others = ",".join(f"-@{kind}" for kind in NOT_SMOKE.split())
        options += ["-wp-smoke-tests", f"-wp-prop={others}"]
        options += ["-wp-prover", prover, "-wp-steps", str(steps)]
        options += ["-wp-smoke-timeout", str(GOAL_SECONDS)]
        log = self.run(module, options, self.workplace(f"smoke {module.source}"))
        failures = re.findall(
            r"\[Failed\] Smoke-test typed_ref_(\w+?)_wp_smoke.*?\] ([^\s:]+):(\d+): Warning",
            log,
            re.DOTALL,
        )
        tests = len(re.findall(r"\] Smoke-test ", log))
        return tests, [(function, path, int(line)) for function, path, line in failures]
