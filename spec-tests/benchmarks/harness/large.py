"""Races each program inside a large project, in the default profile, against itself alone with `--release`."""

from __future__ import annotations

import re
import shutil
from pathlib import Path
from statistics import geometric_mean

from . import project
from .measure import Command, execute, print_row, race
from .programs import FOLDER, at_size, size_of

MODULES = 12


def build(name: str, compiler: Path, scratch: Path) -> dict[str, Command]:
    folder = scratch / f"{name}-project"
    source = (FOLDER / f"{name}.ls").read_text()
    project.generate_around(folder, MODULES, re.sub(r"^pn main\(", "pub pn workload(", source, flags=re.MULTILINE))
    shutil.copy(FOLDER / "random.ls", folder)
    execute([compiler, "build", "main.ls", "-o", folder / "inside"], folder)
    execute([compiler, "build", "--release", f"{name}.ls", "-o", folder / "alone"], FOLDER)
    return {"inside": [folder / "inside"], "alone": [folder / "alone"]}


def report(chosen: list[str], compiler: Path, scratch: Path, runs: int) -> None:
    lines = MODULES * project.LINES_PER_MODULE
    print(f"\nInside a project of {lines:,} lines in the default profile, beside the program alone with --release")
    print_row("", "inside, ms", "alone, ms", "ratio")
    ratios = []
    for name in chosen:
        samples = race(at_size(build(name, compiler, scratch), size_of(name)), runs)
        inside, alone = samples["inside"].seconds, samples["alone"].seconds
        ratios.append(inside / alone)
        print_row(name, f"{inside * 1000:.0f}", f"{alone * 1000:.0f}", ratios[-1])
    print_row("geometric mean", "", "", geometric_mean(ratios))
