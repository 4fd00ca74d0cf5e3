"""Builds, edits and runs a generated plotting package, in both profiles."""

from __future__ import annotations

import sys
from pathlib import Path

from . import plots_project
from .builds import clear_cache, time_of_cc
from .measure import Command, Sample, execute, fastest, measure, print_row, race

KINDS = 16
PLOTS = 2000
PROFILES = {"default": [], "release": ["--release"]}


def report(compiler: Path, scratch: Path, runs: int) -> None:
    folder = scratch / "plots"
    plots_project.generate(folder, KINDS)
    lengths = [module.read_text().count("\n") for module in folder.glob("*.ls")]
    print(f"\nA plotting package of {sum(lengths):,} lines in {len(lengths)} modules")
    expected = outputs_on_the_vm(compiler, folder)

    baseline = time_of_cc(scratch)
    print_row("", "CPU ms", "CPU ratio", "MB", label_width=36)

    def show(label: str, sample: Sample) -> None:
        ratio = sample.processor_seconds / baseline.processor_seconds
        print_row(label, f"{sample.processor_seconds * 1000:.0f}", ratio, f"{sample.megabytes:.0f}", label_width=36)

    show("cc hello.c", baseline)
    for profile in PROFILES:
        rounds = [build_and_rebuild(compiler, folder, profile) for _ in range(runs)]
        for version, output in expected.items():
            if execute([folder / f"{profile}-{version}", str(PLOTS)]).stdout != output:
                sys.exit(f"the {version} package prints one thing in the {profile} profile, and another on the VM")
        show(f"{profile}, cold cache", fastest(cold for cold, _ in rounds))
        show(f"{profile}, one body edited", fastest(rebuild for _, rebuild in rounds))

    samples = race({profile: [folder / f"{profile}-original", str(PLOTS)] for profile in PROFILES}, runs)
    print_row("", "ms", "ratio", "MB", label_width=36)
    for profile, sample in samples.items():
        cells = f"{sample.seconds * 1000:.0f}", sample.seconds / samples["release"].seconds, f"{sample.megabytes:.0f}"
        print_row(f"{profile}, drawing {PLOTS:,} plots", *cells, label_width=36)


def outputs_on_the_vm(compiler: Path, folder: Path) -> dict[str, str]:
    """What the package prints before and after the edit."""
    command: Command = [compiler, "run", "--backend=vm", "main.ls", str(PLOTS)]
    original = execute(command, folder).stdout
    plots_project.edit_a_body(folder)
    edited = execute(command, folder).stdout
    if edited == original:
        sys.exit("the edit does not change the output, so a stale rebuild would pass")
    return {"original": original, "edited": edited}


def build_and_rebuild(compiler: Path, folder: Path, profile: str) -> tuple[Sample, Sample]:
    """Builds the original package with an empty cache, and again after the edit."""

    def build(version: str) -> Sample:
        return measure([compiler, "build", *PROFILES[profile], "main.ls", "-o", f"{profile}-{version}"], folder)

    plots_project.undo_the_edit(folder)
    clear_cache()
    cold = build("original")
    plots_project.edit_a_body(folder)
    return cold, build("edited")
