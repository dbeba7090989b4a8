"""Reads the files of proofs/modules/ and proofs/mutants/. proofs/README.md has their form."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path


class ProofError(Exception):
    """A reason why the proofs cannot even be attempted."""


@dataclass
class Module:
    """One C file, all of whose functions are proved."""

    source: str = ""
    companions: list[str] = field(default_factory=list)
    trusted: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)  # defined here, but not proved here
    dead: list[tuple[str, str]] = field(default_factory=list)
    options: list[str] = field(default_factory=list)
    effort: int = 1
    is_eager: bool = False


@dataclass
class Edit:
    path: str
    old: str = ""
    new: str = ""


@dataclass
class Mutant:
    """A planted bug, and the proofs that it must and must not break, as (source, function)."""

    title: str
    edits: list[Edit] = field(default_factory=list)
    breaks: list[tuple[str, str]] = field(default_factory=list)
    spares: list[tuple[str, str]] = field(default_factory=list)


def entries(path: Path) -> Iterator[tuple[str, str, str]]:
    """Each line's place, first word and remainder."""
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if line.strip() and not line.startswith("#"):
            key, _, value = line.partition(" ")
            yield f"{path}:{number}", key, value.strip()


def pair(place: str, value: str) -> tuple[str, str]:
    first, _, second = value.partition(" ")
    if not second:
        raise ProofError(f"{place}: two parts are needed")
    return first, second.strip()


def read_module(path: Path) -> Module:
    module = Module()
    for place, key, value in entries(path):
        if key == "source":
            module.source = value
        elif key == "with":
            module.companions += value.split()
        elif key == "trusted":
            module.trusted += value.split()
        elif key == "unused":
            module.skipped += value.split()
        elif key == "dead":
            module.dead.append(pair(place, value))
        elif key == "options":
            module.options += value.split()
        elif key == "eager" and not value:
            module.is_eager = True
        elif key == "effort" and value.isdigit():
            module.effort = int(value)
        else:
            raise ProofError(f"{place}: cannot read '{key} {value}'")
    if not Path(module.source).is_file():
        raise ProofError(f"{path}: its source '{module.source}' is no file")
    return module


def read_modules() -> list[Module]:
    modules = [read_module(path) for path in Path("proofs/modules").glob("*.module")]
    return sorted(modules, key=lambda module: module.source)


def static_functions(module: Module) -> set[str]:
    """Those that no other module can call, though one may have a function of the same name."""
    text = Path(module.source).read_text()
    return set(re.findall(r"^static [^(=;]*?(\w+)\(", text, re.MULTILINE))


def inline_functions(modules: list[Module]) -> dict[str, str]:
    """The functions of the headers that are modules, each with its header."""
    return {
        name: module.source
        for module in modules
        if module.source.endswith(".h")
        for name in re.findall(r"\nstatic inline [^(]*?(\w+)\(", Path(module.source).read_text())
    }


def read_mutants(path: Path) -> list[Mutant]:
    mutants: list[Mutant] = []
    for place, key, value in entries(path):
        if key == "mutant":
            mutants.append(Mutant(value))
        elif mutants and key == "in":
            mutants[-1].edits.append(Edit(value))
        elif mutants and mutants[-1].edits and key == "-":
            mutants[-1].edits[-1].old += " " + value
        elif mutants and mutants[-1].edits and key == "+":
            mutants[-1].edits[-1].new += " " + value
        elif mutants and key == "breaks":
            mutants[-1].breaks.append(pair(place, value))
        elif mutants and key == "spares":
            mutants[-1].spares.append(pair(place, value))
        else:
            raise ProofError(f"{place}: cannot read '{key} {value}'")
    for mutant in mutants:
        if not mutant.edits or not mutant.breaks:
            raise ProofError(f"{path}: '{mutant.title}' needs an edit and a proof that it breaks")
    return mutants


def plant(mutant: Mutant) -> dict[str, str]:
    """The new text of each edited file. An edit's text matches whatever its white space."""
    texts: dict[str, str] = {}
    for edit in mutant.edits:
        text = texts.get(edit.path) or Path(edit.path).read_text()
        found = list(re.finditer(r"\s+".join(map(re.escape, edit.old.split())), text))
        if len(found) != 1:
            raise ProofError(
                f"mutant '{mutant.title}': {edit.path} has '{edit.old.strip()}' {len(found)} times"
            )
        texts[edit.path] = text[: found[0].start()] + edit.new.strip() + text[found[0].end() :]
    return texts
