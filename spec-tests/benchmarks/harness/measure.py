"""Runs one command, and takes its time and peak memory."""

from __future__ import annotations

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
    megabytes: float
    output: str


def execute(command: Command, cwd: Path | None = None) -> subprocess.CompletedProcess[str]:
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} ended with status {result.returncode}\n{result.stderr}")
    return result


def measure(command: Command, cwd: Path | None = None) -> Sample:
    # A direct child would inherit Python's own peak memory, so a small process goes between.
    start = time.perf_counter()
    result = execute(["time", "--format=\n%M", *command], cwd)
    return Sample(time.perf_counter() - start, int(result.stderr.split()[-1]) / 1024, result.stdout.strip())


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
