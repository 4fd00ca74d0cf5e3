"""Reads 50 MB of records, groups them and writes JSON: from JSON against Node, and from CSV against Python."""

from __future__ import annotations

import csv
import json
import random
import sys
from collections.abc import Iterator
from pathlib import Path

from .measure import Command, Sample, execute, print_row, race
from .programs import FOLDER

MEGABYTES = 50
CITIES = ["Oslo", "Lima", "Pune", "Nairobi", "Kyoto", "São Paulo", "Montréal", "Perth"]
NOTES = ["", "gift", "leave at the door", 'marked "fragile"', "call first, then ring"]

Order = dict[str, str | int]


def orders() -> Iterator[Order]:
    chance = random.Random(1)
    for number in range(sys.maxsize):
        yield {
            "id": number,
            "customer": f"customer-{chance.randrange(20000)}",
            "city": chance.choice(CITIES),
            "units": chance.randint(1, 20),
            "cents": chance.randint(100, 9000),
            "note": chance.choice(NOTES),
        }


def write_json(path: Path, size: int) -> None:
    with path.open("wb") as file:
        for order in orders():
            file.write((b",\n" if order["id"] else b"[") + json.dumps(order, ensure_ascii=False).encode())
            if file.tell() >= size:
                break
        file.write(b"]\n")


def write_csv(path: Path, size: int) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, fieldnames=list(next(orders())))
        written = writer.writeheader()
        for order in orders():
            written += writer.writerow(order)
            if written >= size:
                break


def report(compiler: Path, scratch: Path, runs: int, growth: bool) -> None:
    jobs = FOLDER / "data"
    peers: dict[str, Command] = {
        "json": ["node", "--max-old-space-size=8000", jobs / "group_json.js"],
        "csv": [sys.executable, jobs / "group_csv.py"],
    }
    print("\nGrouping records, beside Node for JSON and Python for CSV")
    print_row("", "our ms", "peer's ms", "speed-up", "our MB", "peer's MB")
    for kind, write in [("json", write_json), ("csv", write_csv)]:
        program, source = scratch / f"group_{kind}", scratch / f"orders.{kind}"
        execute([compiler, "build", "--release", f"group_{kind}.ls", "-o", program], jobs)
        for megabytes in [MEGABYTES, MEGABYTES * 10] if growth else [MEGABYTES]:
            write(source, megabytes * 1_000_000)
            ours, theirs = scratch / "ours.json", scratch / "theirs.json"
            samples = race({"ours": [program, source, ours], "peer": [*peers[kind], source, theirs]}, runs)
            if json.loads(ours.read_bytes()) != json.loads(theirs.read_bytes()):
                sys.exit(f"the summaries of {source.name} differ")
            print_comparison(f"{megabytes} MB of {kind.upper()}", samples["ours"], samples["peer"])


def print_comparison(label: str, ours: Sample, peer: Sample) -> None:
    times = (f"{sample.seconds * 1000:.0f}" for sample in [ours, peer])
    print_row(label, *times, peer.seconds / ours.seconds, f"{ours.megabytes:.0f}", f"{peer.megabytes:.0f}")
