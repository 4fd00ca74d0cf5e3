"""Measures lambdac. Every ratio compares figures from this one run."""

from __future__ import annotations

import argparse
import os
import tempfile
from pathlib import Path

from . import builds, chart, data, large, plots, programs

SUITES = ["programs", "large", "data", "builds", "plots"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="x.py bench", description=__doc__)
    parser.add_argument("only", nargs="*", help=f"suites ({', '.join(SUITES)}) or programs; the default is all")
    parser.add_argument("--lambdac", type=Path, required=True, help="the compiler; x.py builds one if none is given")
    parser.add_argument("--runs", type=int, default=3, help="runs of each command, of which the fastest counts")
    parser.add_argument("--growth", action="store_true", help="show how time and memory grow at ten times the size")
    parser.add_argument("--chart", action="store_true", help="draw docs/benchmarks.svg")
    options = parser.parse_args()

    known = programs.names()
    only = options.only or SUITES
    if unknown := set(only) - {*SUITES, *known}:
        parser.error(f"no such suite or program: {', '.join(sorted(unknown))}")
    named = [name for name in known if name in only]
    chosen = named or known
    # Names narrow the suites that run programs. Without `large`, they stand for `programs`.
    races_ports = "programs" in only or (bool(named) and "large" not in only)
    compiler = options.lambdac.resolve()

    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        os.environ["LAMBDAC_CACHE"] = str(scratch / "cache")
        if races_ports and options.growth:
            programs.report_growth(chosen, compiler, scratch, options.runs)
        elif races_ports:
            results = programs.report(chosen, compiler, scratch, options.runs)
            if options.chart:
                (programs.FOLDER.parents[1] / "docs" / "benchmarks.svg").write_text(chart.draw(results))
        if "large" in only:
            large.report(chosen, compiler, scratch, options.runs)
        if "data" in only:
            data.report(compiler, scratch, options.runs, options.growth)
        if "builds" in only:
            builds.report(compiler, scratch, options.runs, options.growth)
        if "plots" in only:
            plots.report(compiler, scratch, options.runs)


main()
