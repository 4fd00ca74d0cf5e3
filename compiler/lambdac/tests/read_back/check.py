"""Has lambdac write random values, and reads them back with json, tomllib, csv, expat and PyYAML."""

from __future__ import annotations

import argparse
import csv
import io
import json
import math
import re
import subprocess
import sys
import tomllib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from random import Random
from xml.parsers import expat

import values
import yaml
from values import Element

ROUNDS_PER_SEED = 150
CANNOT_BE_FORMATTED = 408
XML_NAMES = ["a", "b-c.d", "_e", "x:y", "title", "é", "a·b", "имя", "名前", "हिन्दी", "ชื่อ"]
NOT_XML_NAMES = ["1a", "a b", "a²", "µ", "-a", "a>"]
NOT_XML_CHARACTERS = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@dataclass
class Case:
    format: str
    value: object
    read: Callable[[str], object]
    expected: object
    must_be_refused: bool = False


def cases(random: Random) -> Iterator[Case]:
    """One or two for each format."""
    data = values.tree(random, lambda random: None if random.random() < 0.1 else values.scalar(random))
    yield Case("json", data, read_json, as_json(data))
    documents = data if isinstance(data, list) and len(data) > 1 else [data]
    yield Case("yaml", data, lambda text: list(yaml.safe_load_all(text)), documents)

    table = values.record(random, lambda random: random.choice([values.scalar, values.scalar, values.moment])(random))
    yield Case("toml", table, tomllib.loads, table)

    names = list(dict.fromkeys(values.text(random) for _ in range(random.randint(1, 4))))
    rows = [[values.text(random) for _ in names] for _ in range(random.randint(1, 3))]
    name, read = random.choice([("csv", delimited_reader(",")), ("tsv", delimited_reader("\t"))])
    yield Case(name, rows, read, rows)
    yield Case(name, [dict(zip(names, row, strict=True)) for row in rows], read, [names, *rows])

    root = values.element(random, XML_NAMES + random.choices([[], NOT_XML_NAMES], [9, 1])[0])
    declaration = Element("?xml", {}, [f'version="1.0" encoding="{random.choice(["ISO-8859-1", "UTF-16", "utf-8"])}"'])
    doctype = Element("!DOCTYPE", {}, [Element("!ENTITY", {"name": "e", "value": '"50%"'}, [])])
    document = random.choice([root, Element("document", {}, [declaration, doctype, root])])
    yield Case("xml", document, read_xml, root, must_be_refused=not fits_xml(root))


def read_json(text: str) -> object:
    def refuse(word: str) -> None:
        raise ValueError(f"{word} is not JSON")

    return json.loads(text, parse_float=Decimal, parse_int=Decimal, parse_constant=refuse)


def as_json(value: object) -> object:
    """JSON has one kind of number, and only finite ones."""
    match value:
        case dict():
            return {key: as_json(item) for key, item in value.items()}
        case list():
            return [as_json(item) for item in value]
        case int() | float() if not isinstance(value, bool):
            return Decimal(repr(value)) if math.isfinite(value) else None
        case _:
            return value


def delimited_reader(delimiter: str) -> Callable[[str], object]:
    return lambda text: list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True))


def read_xml(text: str) -> object:
    open_elements = [Element("", {}, [])]
    doctype_names: list[str] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag, attributes, [])
        open_elements[-1].children.append(element)
        open_elements.append(element)

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_elements.pop()
    parser.CharacterDataHandler = lambda text: open_elements[-1].children.append(text)
    parser.StartDoctypeDeclHandler = lambda name, *_: doctype_names.append(name)
    # As bytes, so that the declared encoding counts.
    parser.Parse(text.encode(), True)
    [root] = open_elements[0].children
    if isinstance(root, Element) and doctype_names not in ([], [root.tag]):
        raise ValueError("the doctype does not name the root")
    return root


def fits_xml(node: Element | str) -> bool:
    if isinstance(node, str):
        return not NOT_XML_CHARACTERS.search(node)
    has_names = all(name in XML_NAMES for name in [node.tag, *node.attributes])
    return has_names and all(map(fits_xml, [*node.attributes.values(), *node.children]))


def is_same(expected: object, read: object) -> bool:
    """Unlike `==`, this tells 2 from 2.0, 1 from True and 0.0 from -0.0."""
    match expected, read:
        case dict(), dict():
            return expected.keys() == read.keys() and all(is_same(item, read[key]) for key, item in expected.items())
        case list(), list():
            return len(expected) == len(read) and all(map(is_same, expected, read))
        case Decimal(), Decimal() | int():
            return expected == read
        case Decimal(), float():
            return float(expected) == read
        case _:
            return type(expected) is type(read) and repr(expected) == repr(read)


def fault_of(case: Case, written: str | int) -> str | None:
    if case.must_be_refused or isinstance(written, int):
        return None if case.must_be_refused and written == CANNOT_BE_FORMATTED else "was refused or accepted wrongly"
    try:
        read = case.read(written)
    except (ValueError, csv.Error, expat.ExpatError, yaml.YAMLError) as error:
        return f"cannot be read: {error}"
    return None if is_same(case.expected, read) else f"was read as {read!r}"


def check(lambdac: str, seed: int) -> int:
    random = Random(seed)
    batch = [case for _ in range(ROUNDS_PER_SEED) for case in cases(random)]
    command = [lambdac, "run", "--backend=vm", "--check-leaks", str(Path(__file__).with_name("write.ls"))]
    given = values.mark([{"format": case.format, "value": case.value} for case in batch])
    output = subprocess.run(command, input=given.encode(), stdout=subprocess.PIPE, check=True).stdout
    for case, written in zip(batch, json.loads(output), strict=True):
        if fault := fault_of(case, written):
            sys.exit(f"seed {seed}: {values.mark(case.value)}\nas {case.format}: {written!r}\n{fault}")
    return len(batch)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lambdac")
    parser.add_argument("--seed", type=int, default=1, help="the first seed")
    parser.add_argument("--seeds", type=int, default=1, help="how many seeds")
    arguments = parser.parse_args()
    count = sum(check(arguments.lambdac, arguments.seed + offset) for offset in range(arguments.seeds))
    print(f"{count} cases agree")


if __name__ == "__main__":
    main()
