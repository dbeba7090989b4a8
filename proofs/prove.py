"""The proof runner behind `make prove` and its kin. proofs/README.md is its manual."""

import argparse
import os
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import TypeVar

from modules import (
    Module,
    Mutant,
    ProofError,
    inline_functions,
    plant,
    read_modules,
    read_mutants,
    static_functions,
)
from wp import Frama, Result

Job = TypeVar("Job")


@dataclass
class Session:
    frama: Frama
    modules: list[Module]
    only: list[str]
    functions: str
    jobs: int

    def is_chosen(self, source: str) -> bool:
        return not self.only or any(source.startswith(prefix) for prefix in self.only)

    def chosen(self) -> list[Module]:
        chosen = [module for module in self.modules if self.is_chosen(module.source)]
        if not chosen:
            names = "\n  ".join(module.source for module in self.modules)
            raise ProofError(f"no module matches '{' '.join(self.only)}'. These exist:\n  {names}")
        return chosen

    def module_of(self, source: str) -> Module:
        for module in self.modules:
            if module.source == source:
                return module
        raise ProofError(f"{source} is no module")

    def run_all(
        self, jobs: Sequence[tuple[str, Job]], work: Callable[[Job], Result], unit: str
    ) -> Result:
        """Shows each job's counts and faults as it ends, and adds them up."""

        def timed(name: str, job: Job) -> tuple[str, Result, float]:
            start = time.monotonic()
            return name, work(job), time.monotonic() - start

        total = Result()
        width = max((len(name) for name, _ in jobs), default=0)
        pool = ThreadPoolExecutor(self.jobs)
        try:
            futures = [pool.submit(timed, name, job) for name, job in jobs]
            for number, future in enumerate(as_completed(futures), 1):
                name, result, seconds = future.result()
                counts = f"{result.proved:4}/{result.total:<4} {unit}"
                print(f"[{number:2}/{len(jobs)}] {name:{width}} {counts} {seconds:4.0f} s")
                show(result.faults)
                total.proved += result.proved
                total.total += result.total
                total.faults += result.faults
        finally:
            pool.shutdown(cancel_futures=True)
        return total


def show(faults: list[str]) -> None:
    for fault in faults:
        print(f"  {fault}")


def check_calls(modules: list[Module], results: list[Result]) -> list[str]:
    """Modules may call only what is proved or trusted, and not each other in a circle: WP sees no
    recursion across modules, so a lemma could rest on itself."""
    homes = {
        name: module.source
        for module, result in zip(modules, results)
        for name in set(result.defined) - set(module.skipped) - static_functions(module)
    }
    faults = [
        f"{module.source}: calls {name}, which is neither proved nor listed as trusted"
        for module, result in zip(modules, results)
        for name in result.called
        if name not in homes and name not in module.trusted
    ]
    callees = {
        module.source: [homes[name] for name in result.called if name in homes]
        for module, result in zip(modules, results)
    }
    try:
        TopologicalSorter(callees).prepare()
    except CycleError as error:
        faults.append(f"these modules call each other in a circle: {', '.join(error.args[1])}")
    return faults


def check_modules(session: Session) -> list[str]:
    """Parses the modules. Given them all, checks their calls too."""
    chosen = session.chosen()
    with ThreadPoolExecutor(session.jobs) as pool:
        results = list(pool.map(session.frama.parse, chosen))
    faults = [fault for result in results for fault in result.faults]
    # Frama-C sees a header's functions wherever it is included, but they need proving only once.
    homes = inline_functions(session.modules)
    for module, result in zip(chosen, results):
        module.skipped += [
            name for name in result.defined if homes.get(name, module.source) != module.source
        ]
    if not session.only:
        faults += check_calls(chosen, results)
    show(faults)
    return faults


def mutants_of(session: Session) -> list[Mutant]:
    paths = sorted(Path("proofs/mutants").glob("*.mutants"))
    return [
        mutant
        for path in paths
        for mutant in read_mutants(path)
        if any(
            session.is_chosen(source) and session.functions in ("", function)
            for source, function in mutant.breaks
        )
    ]


def parse(session: Session) -> bool:
    faults = check_modules(session)
    for mutant in mutants_of(session):
        plant(mutant)
    print(f"parsed {len(session.chosen())} modules, with {len(faults)} faults")
    return not faults


def prove(session: Session) -> bool:
    def prove_module(module: Module) -> Result:
        work = session.frama.workplace(module.source)
        return session.frama.prove(module, session.functions, work)

    print(f"proving {len(session.chosen())} modules, {session.jobs} at a time")
    faults = check_modules(session)
    total = session.run_all([(m.source, m) for m in session.chosen()], prove_module, "goals")
    print(f"proved {total.proved}/{total.total} goals")
    return not faults and not total.faults and total.proved == total.total


def mutants(session: Session) -> bool:
    def try_mutant(mutant: Mutant) -> Result:
        root = session.frama.workplace(f"mutant {mutant.title}")
        for path, text in plant(mutant).items():
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            (root / path).write_text(text)
        faults = []
        for source, function in mutant.spares + mutant.breaks:
            result = session.frama.prove(session.module_of(source), function, root, root)
            must_break = (source, function) in mutant.breaks
            if result.total == 0 or (result.proved < result.total) != must_break:
                wanted = "fail" if must_break else "hold"
                faults.append(f"{source}: {function}: its proof should {wanted}, but does not")
        return Result(int(not faults), 1, faults)

    jobs = [(mutant.title, mutant) for mutant in mutants_of(session)]
    total = session.run_all(jobs, try_mutant, "caught")
    print(f"caught {total.proved}/{total.total} mutants")
    return 0 < total.total == total.proved


def smoke(session: Session) -> bool:
    def smoke_module(module: Module) -> Result:
        tests, failures = session.frama.smoke(module, session.functions)
        faults = []
        for function, path, line in failures:
            text = Path(path).read_text().splitlines()[line - 1].strip()
            if not any(name == function and part in text for name, part in module.dead):
                faults.append(f"{path}:{line}: {function}: contradictory or dead: {text}")
        if tests == 0:
            return Result(faults=[f"{module.source}: yields no smoke tests"])
        return Result(tests - len(faults), tests, faults)

    faults = check_modules(session)
    total = session.run_all([(m.source, m) for m in session.chosen()], smoke_module, "tests")
    print(f"passed {total.proved}/{total.total} smoke tests")
    return not faults and not total.faults


def main() -> int:
    tasks = {task.__name__: task for task in (prove, parse, mutants, smoke)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=tasks)
    parser.add_argument("--folder", type=Path, default=Path("build/proofs"), help="for the logs")
    parser.add_argument("--only", nargs="*", default=[], help="modules whose paths start so")
    parser.add_argument("--functions", default="", help="just these, separated by commas")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="modules at a time")
    parser.add_argument("--cache", action="store_true", help="reuse the provers' earlier answers")
    parser.add_argument("--rungs", type=int, help="provers to try on a goal")
    options = parser.parse_args()
    try:
        frama = Frama(options.folder, options.cache, options.rungs)
        session = Session(frama, read_modules(), options.only, options.functions, options.jobs)
        return 0 if tasks[options.task](session) else 1
    except (ProofError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
