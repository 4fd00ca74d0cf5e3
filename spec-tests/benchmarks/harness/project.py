"""Generates a large project in which every function is reachable and no two are alike."""

from __future__ import annotations

import random
from pathlib import Path
from string import Template

LINES_PER_MODULE = 250
# The module that the edits go to.
EDITED = 100

# Each takes an int and gives an int, and calls the function before it, so that a module is one chain of calls.
FUNCTIONS = [
    """fn $name(n) {
    let scaled = n * $a + $b
    let bounded = scaled % 10007
    if (bounded > $c) {
        $previous(bounded - $a)
    } else {
        bounded + $b
    }
}
""",
    """fn $name(n) {
    let order = {
        id: n % $a,
        field_$b: n + $b,
        label: "order $c of " ++ n
    }
    let size = len(order.label) + order.id
    $previous(size + order.field_$b) % 10007
}
""",
    """fn $name(n) {
    let items = [for (i in 1 to 3 + n % 5) i * $a + n]
    let kept = items that (~ > n + $a)
    let total = sum(kept |> ~ + $b)
    $previous(total % 10007) + len(kept)
}
""",
    """fn $name(n) {
    let shift = (x) => x + n % $a
    let twice = (f, x) => f(f(x))
    let moved = twice(shift, $b)
    $previous(moved) % $c
}
""",
    """fn $name(n) {
    let kind = match n % 4 {
        case 0: "none"
        case 1: "few $a"
        case 2: "some $b"
        default: "many $c"
    }
    $previous(n + len(kind))
}
""",
    """fn $name(n) {
    let node = <item id: n, weight: $a, "text $b">
    let ratio = (node.weight + 0.5) / $c
    let rounded = if (ratio > 0.1) n + 1 else n + 2
    $previous(rounded + len(node[0]))
}
""",
]


def module_text(index: int) -> str:
    chance = random.Random(index)
    # Imports form a tree, whose depth grows slowly with the size of the project.
    lines = [f"import parent: .module_{(index - 1) // 4}\n"] if index else []
    lines.append("fn step_0(n) => parent.offset(n) % 10007\n" if index else "fn step_0(n) => n % 10007\n")
    lines.append(f"pub fn offset(n) => n + {index}\n")
    count = 0
    while sum(text.count("\n") for text in lines) < LINES_PER_MODULE - 5:
        count += 1
        constants = {"a": chance.randint(2, 99), "b": chance.randint(1, 999), "c": chance.randint(100, 5000)}
        function = Template(chance.choice(FUNCTIONS))
        lines.append("\n" + function.substitute(constants, name=f"step_{count}", previous=f"step_{count - 1}"))
    return "".join(lines) + f"\npub fn entry(n) => step_{count}(n + 1)\n"


def write_modules(folder: Path, modules: int) -> str:
    """Gives the imports of all the modules, and `run_all`, which calls each."""
    folder.mkdir()
    for index in range(modules):
        (folder / f"module_{index}.ls").write_text(module_text(index))
    imports = "".join(f"import m{index}: .module_{index}\n" for index in range(modules))
    calls = "".join(f"    total = total + m{index}.entry(total % 1000)\n" for index in range(modules))
    body = f'    var total = len(sys.proc.self.argv)\n{calls}    print(total ++ "\\n")\n'
    return f"{imports}\npn run_all() {{\n{body}}}\n"


def generate(folder: Path, modules: int) -> None:
    """Writes `main.ls` and the modules that it imports."""
    run_all = write_modules(folder, modules)
    (folder / "main.ls").write_text(f"{run_all}\npn main() {{ run_all() }}\n")


def generate_around(folder: Path, modules: int, program: str) -> None:
    """Adds a module that exports `workload`. Only that runs if there is an argument, but all must be compiled."""
    run_all = write_modules(folder, modules)
    (folder / "program.ls").write_text(program)
    main = "pn main() {\n    if (len(sys.proc.self.argv) > 1) { workload() } else { run_all() }\n}\n"
    (folder / "main.ls").write_text(f"import .program\n{run_all}\n{main}")


def edit_a_body(folder: Path, version: int) -> None:
    """Changes one function in the middle of the project, in a way that no earlier version did."""
    before = "fn step_0(n) => parent.offset(n) % 10007"
    # Saved whole, or `watch` could find the file empty, and that build would be timed.
    draft = folder / "draft"
    draft.write_text(module_text(EDITED).replace(before, f"{before} + {version}"))
    draft.replace(folder / f"module_{EDITED}.ls")


def add_a_comment(folder: Path, version: int) -> None:
    """Moves every function of one module down a line, and changes none."""
    module = folder / f"module_{EDITED}.ls"
    module.write_text(f"// version {version}\n{module.read_text()}")
