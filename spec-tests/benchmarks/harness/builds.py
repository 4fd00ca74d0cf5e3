"""Times the way from a source to a running program, in the default profile."""

from __future__ import annotations

import itertools
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from . import project
from .measure import Command, Sample, fastest, measure, print_row, processor_seconds_so_far

MODULES = 200
# Every ratio depends on this short command, so it runs more often than the others.
CC_RUNS = 10


def clear_cache() -> None:
    shutil.rmtree(os.environ["LAMBDAC_CACHE"], ignore_errors=True)


def time_of_cc(scratch: Path) -> Sample:
    (scratch / "hello.c").write_text('#include <stdio.h>\nint main(void) { puts("hello"); }\n')
    return fastest(measure(["cc", "hello.c", "-o", "hello"], scratch) for _ in range(CC_RUNS))


def report(compiler: Path, scratch: Path, runs: int, growth: bool) -> None:
    folder = scratch / "project"
    project.generate(folder, MODULES)
    (folder / "hello.ls").write_text('pn main() { print("hello\\n") }\n')
    versions = itertools.count(1)

    def after(prepare: Callable[[], None], command: Command, cwd: Path = folder) -> Sample:
        def once() -> Sample:
            prepare()
            return measure(command, cwd)

        return fastest(once() for _ in range(runs))

    def edit() -> None:
        project.edit_a_body(folder, next(versions))

    def comment() -> None:
        project.add_a_comment(folder, next(versions))

    def show(label: str, seconds: float, processor_seconds: float, megabytes: float | None = None) -> None:
        wall = f"{seconds * 1000:.0f}", seconds / baseline.seconds
        processor = f"{processor_seconds * 1000:.0f}", processor_seconds / baseline.processor_seconds
        memory = "" if megabytes is None else f"{megabytes:.0f}"
        print_row(label, *wall, *processor, memory, label_width=36)

    hello: Command = [compiler, "run", "hello.ls"]
    main: Command = [compiler, "run", "main.ls"]
    baseline = time_of_cc(scratch)
    print(f"\nBuild and run; the project has {MODULES * project.LINES_PER_MODULE:,} lines in {MODULES} modules")
    print_row("", "ms", "ratio", "CPU ms", "CPU ratio", "MB", label_width=36)
    show("cc hello.c", baseline.seconds, baseline.processor_seconds, baseline.megabytes)
    steps: list[tuple[str, Callable[[], None], Command]] = [
        ("hello world, cold cache", clear_cache, hello),
        ("hello world again", lambda: None, hello),
        ("project, cold cache", clear_cache, main),
        ("project, unchanged", lambda: None, main),
        ("project, a comment added", comment, main),
        ("project, one body edited", edit, main),
    ]
    samples = {}
    for label, prepare, command in steps:
        sample = samples[label] = after(prepare, command)
        show(label, sample.seconds, sample.processor_seconds, sample.megabytes)
    show("project, one body edited, watch", *time_under_watch(compiler, folder, edit, runs))
    if growth:
        project.generate(scratch / "large", MODULES * 10)
        small, large = samples["project, cold cache"], after(clear_cache, main, scratch / "large")
        show("ten times the project, cold cache", large.seconds, large.processor_seconds, large.megabytes)
        print(
            f"Ten times the lines take {large.seconds / small.seconds:.1f} times the time, "
            f"{large.processor_seconds / small.processor_seconds:.1f} times the processor time "
            f"and {large.megabytes / small.megabytes:.1f} times the memory"
        )


def time_under_watch(compiler: Path, folder: Path, edit: Callable[[], None], runs: int) -> tuple[float, float]:
    """The shortest time from a save to the program's output, and the mean processor time of a save."""
    command: Command = [compiler, "watch", "main.ls"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as watcher:

        def until_output(action: Callable[[], None]) -> float:
            start = time.perf_counter()
            action()
            # A run ends its output with an empty line, which is not the next run's.
            if not watcher.stdout or not any(line.strip() for line in iter(watcher.stdout.readline, b"")):
                sys.exit("lambdac watch ended early")
            return time.perf_counter() - start

        try:
            until_output(lambda: None)
            # The first edit finds the process cold, if the cache served the first build.
            until_output(edit)
            # The kernel reports processor time in ticks, which are too coarse to compare one save with another.
            start = processor_seconds_so_far(watcher.pid)
            seconds = min(until_output(edit) for _ in range(runs))
            return seconds, (processor_seconds_so_far(watcher.pid) - start) / runs
        finally:
            watcher.terminate()
