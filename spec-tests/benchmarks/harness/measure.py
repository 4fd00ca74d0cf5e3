"""Runs one command, and takes its time, processor time and peak memory."""

from __future__ import annotations

import os
import resource
import subprocess
import sys
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Sample:
    seconds: float
    processor_seconds: float
    megabytes: float
    output: str


def execute(command: Command, cwd: Path | None = None) -> subprocess.CompletedProcess[str]:
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} ended with status {result.returncode}\n{result.stderr}")
    return result


def measure(command: Command, cwd: Path | None = None) -> Sample:
    # A direct child would inherit Python's own peak memory, so a small process goes between.
    start, processor_start = time.perf_counter(), processor_seconds_of_children()
    result = execute(["time", "--format=\n%M", *command], cwd)
    return Sample(
        seconds=time.perf_counter() - start,
        processor_seconds=processor_seconds_of_children() - processor_start,
        megabytes=int(result.stderr.split()[-1]) / 1024,
        output=result.stdout.strip(),
    )


def processor_seconds_of_children() -> float:
    """Counts those that have ended. GNU time would round to 10 ms, which is a fifth of `cc hello.c`."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def processor_seconds_so_far(pid: int) -> float:
    """The time of a running process, and of its children that have ended."""
    # Fields 14 to 17 of proc_pid_stat(5). The second field is a name in parentheses, which may hold spaces.
    ticks = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:15]
    return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")


def fastest(samples: Iterable[Sample]) -> Sample:
    return min(samples, key=lambda sample: sample.seconds)


def race(commands: Mapping[str, Command], runs: int) -> dict[str, Sample]:
    """Measures commands that must all print the same. They take turns, so that a slow spell hits them alike."""
    rounds = [{name: measure(command) for name, command in commands.items()} for _ in range(runs)]
    if len({sample.output for samples in rounds for sample in samples.values()}) != 1:
        printed = (f"{' '.join(map(str, commands[name]))}: {each.output[:200]}" for name, each in rounds[-1].items())
        sys.exit("the outputs differ:\n" + "\n".join(printed))
    return {name: fastest(samples[name] for samples in rounds) for name in commands}


def print_row(label: str, *cells: str | float, label_width: int = 18) -> None:
    texts = (cell if isinstance(cell, str) else f"{cell:.2f}" for cell in cells)
    print(label.ljust(label_width) + "".join(text.rjust(11) for text in texts), flush=True)
