"""Random values, most of which some format gives a meaning to, and their text in Mark."""

from __future__ import annotations

import json
import math
import struct
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal
from random import Random

WORDS = [
    *["true", "False", "null", "NULL", "~", "y", "N", "yes", "No", "on", "OFF", "<<", "=", "?", "- ", ": ", " #"],
    *["0", "1", "007", "0x1f", "0o17", "0b1", "1_000", "1e3", "1.", ".5", "+", "_", ".", ".inf", ".NaN", "1:30"],
    *["2030-01-02", "&amp;", "&#1;", "]]>", "-->", "</a>", "---", "...", "\\u0041", "\r\n", '"""', "sep=;"],
]
RARE_CHARACTERS = "\0\x01\x08\x0b\x0c\r\x1b\x7f\x80\x85\x9f\xa0é世😀\u0301\u2028\u2029\ufeff\ufffe\uffff"
COMMON_CHARACTERS = "".join(map(chr, range(32, 127))) + "\t\n"
FLOATS = [0.0, -0.0, 2.0, -1e15, 1e20, 1e21, 1e-7, 5e-324, math.inf, -math.inf, math.nan]
DECIMALS = ["1.50", "-0.001", "1E+30", "1E-30", "12", "123456789012345678901234567890.5"]


@dataclass
class Element:
    tag: str
    attributes: dict[str, str]
    children: list[Element | str]


def text(random: Random) -> str:
    if random.random() < 0.01:
        return "k" * random.randint(1018, 1028)
    kinds = random.choices(
        [COMMON_CHARACTERS, WORDS, RARE_CHARACTERS], [4, 4, 1], k=random.choice([0, 1, 1, 1, 2, 3, 5])
    )
    return "".join(random.choice(kind) for kind in kinds)


def scalar(random: Random) -> object:
    numbers: list[object] = [
        random.random() < 0.5,
        random.randint(-(2**63), 2**63 - 1) >> random.randrange(64),
        random.choice(FLOATS),
        struct.unpack("d", random.randbytes(8))[0],
        Decimal(random.choice(DECIMALS)),
    ]
    return random.choice(numbers) if random.random() < 0.4 else text(random)


def moment(random: Random) -> date | time:
    day = date.fromordinal(random.randint(1, date.max.toordinal()))
    clock = time(random.randrange(24), random.randrange(60), random.choice([0, 9]), random.choice([0, 125_000]))
    zone = timezone(timedelta(minutes=random.choice([0, -210, 345])))
    moments: list[date | time] = [day, clock, datetime.combine(day, clock), datetime.combine(day, clock, zone)]
    return random.choice(moments)


def record(random: Random, leaf: Callable[[Random], object], depth: int = 3) -> dict[str, object]:
    return {text(random): tree(random, leaf, depth - 1) for _ in range(random.randrange(5))}


def tree(random: Random, leaf: Callable[[Random], object], depth: int = 3) -> object:
    match random.randrange(4) if depth > 0 else None:
        case 0:
            return [tree(random, leaf, depth - 1) for _ in range(random.randrange(4))]
        case 1:
            return record(random, leaf, depth)
        case _:
            return leaf(random)


def element(random: Random, names: list[str], depth: int = 2) -> Element:
    """Two texts in a row would be read back as one, so there is an element between any two."""
    children: list[Element | str] = [text(random)]
    for _ in range(random.randrange(depth + 1)):
        children += [element(random, names, depth - 1), text(random)]
    attributes = {name: text(random) for name in random.sample(names, random.randrange(3))}
    return Element(random.choice(names), attributes, [child for child in children if child != ""])


def mark(value: object) -> str:
    match value:
        case Element(tag, attributes, children):
            pairs = (f"{mark(name)}: {mark(text)}" for name, text in attributes.items())
            return f"<{mark(tag)} {', '.join([*pairs, *map(mark, children)])}>"
        case dict():
            return "{" + ", ".join(f"{mark(key)}: {mark(item)}" for key, item in value.items()) + "}"
        case list():
            return f"[{', '.join(map(mark, value))}]"
        case date() | time():
            return f"t'{value.isoformat()}'"
        case Decimal():
            return f"{value}m"
        case float():
            return repr(value)
        case _:
            return json.dumps(value)
