"""The port of group_csv.ls."""

import csv
import json
import sys
from collections import defaultdict
from pathlib import Path

groups = defaultdict(list)
with Path(sys.argv[1]).open(newline="", encoding="utf-8") as file:
    for order in csv.DictReader(file):
        groups[order["customer"]].append(order)
totals = [
    {"customer": customer, "orders": len(group), "cents": sum(int(o["units"]) * int(o["cents"]) for o in group)}
    for customer, group in groups.items()
]
Path(sys.argv[2]).write_text(json.dumps(totals, indent=2))
print(len(totals))
