"""Races each benchmark program against its C and JavaScript ports."""

from __future__ import annotations

import re
import shutil
from pathlib import Path
from statistics import geometric_mean

from .measure import Command, Sample, execute, print_row, race

FOLDER = Path(__file__).resolve().parents[1]

Results = dict[str, dict[str, Sample]]


def names() -> list[str]:
    return sorted(port.stem for port in (FOLDER / "c").glob("*.c"))


def size_of(name: str) -> int:
    """The size that a program's header asks for. It is passed as an argument, so that no compiler can fold it."""
    return int(re.findall(r"^// SIZE: (\d+)$", (FOLDER / f"{name}.ls").read_text(), re.MULTILINE)[0])


def build(name: str, compiler: Path, scratch: Path) -> dict[str, Command]:
    c, release, default = (scratch / f"{name}-{kind}" for kind in ["c", "release", "default"])
    execute([shutil.which("clang-22") or "clang", "-O2", FOLDER / "c" / f"{name}.c", "-lm", "-o", c])
    execute([compiler, "build", "--release", f"{name}.ls", "-o", release], FOLDER)
    execute([compiler, "build", f"{name}.ls", "-o", default], FOLDER)
    return {"c": [c], "release": [release], "default": [default], "node": ["node", FOLDER / "js" / f"{name}.js"]}


def at_size(commands: dict[str, Command], size: int) -> dict[str, Command]:
    return {kind: [*command, str(size)] for kind, command in commands.items()}


def report(chosen: list[str], compiler: Path, scratch: Path, runs: int) -> Results:
    print("\nTime and peak memory as multiples of C's (clang -O2)")
    print_row("", "C ms", "C MB", "--release", "default", "Node", "our memory", "Node's")
    results: Results = {}
    rows = []
    for name in chosen:
        samples = results[name] = race(at_size(build(name, compiler, scratch), size_of(name)), runs)
        c = samples["c"]
        times = [samples[kind].seconds / c.seconds for kind in ["release", "default", "node"]]
        rows.append(times + [samples[kind].megabytes / c.megabytes for kind in ["release", "node"]])
        print_row(name, f"{c.seconds * 1000:.0f}", f"{c.megabytes:.1f}", *rows[-1])
    print_row("geometric mean", "", "", *map(geometric_mean, zip(*rows, strict=True)))
    return results


def report_growth(chosen: list[str], compiler: Path, scratch: Path, runs: int) -> None:
    print("\nGrowth at ten times the size")
    print_row("", "our time", "C's", "our memory", "C's")
    for name in chosen:
        built = build(name, compiler, scratch)
        commands = {kind: built[kind] for kind in ["release", "c"]}
        small, large = (race(at_size(commands, size_of(name) * factor), runs) for factor in [1, 10])
        times = [large[kind].seconds / small[kind].seconds for kind in commands]
        print_row(name, *times, *(large[kind].megabytes / small[kind].megabytes for kind in commands))
