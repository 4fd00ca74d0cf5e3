"""Generates a plotting package: one module for each kind of plot, over the shared modules in `plots/`.

As in real packages, records have optional fields, keys are computed, and the result is a tree of elements.
"""

from __future__ import annotations

import random
import shutil
from pathlib import Path
from string import Template

from .programs import FOLDER

SETTINGS = ["gap", "radius", "inset", "margin", "thickness", "spacing", "reach", "indent", "corner", "shift"]
MEASURES = ["units", "price", "week"]
TAGS = ["rect", "circle", "line", "ellipse", "use", "image"]

# Each gives the rows a new shape, and passes them to the one before it.
TRANSFORMS = [
    """fn $name(rows, options) {
    let field = options.weight_field or "$measure"
    let total = sum([for (row in rows) row[field] or 0]) + $a
    let shares = [for (row in rows) {*: row, $field: (row[field] or 0) / total}]
    $previous(shares, options)
}
""",
    """fn $name(rows, options) {
    let key = options.order_field or "$measure"
    let sorted = for (row in rows order by row[key] desc, row.week) row
    let ranked = [for (rank, row in sorted)
        if (rank < (options.$setting or $a)) {*: row, $field: rank} else row]
    $previous(ranked, options)
}
""",
    """fn $name(rows, options) {
    let ceiling = setting(options, ["limits", "$measure"], $b)
    let clamp = (row) =>
        if (row.$measure > ceiling) {*: row, $measure: ceiling, $field: row.note or "over $b"}
        else row
    $previous([for (row in rows) clamp(row)], options)
}
""",
]

# Each gives one element of the picture.
LAYERS = [
    """fn $name(rows, frame, options) {
    let size = options.$setting or $a
    let marks = [for (i, row in rows) {
        x: position(frame.x, row),
        y: frame.height - position(frame.y, row),
        fill: options.palette[(if (frame.colour) len(row[frame.colour]) else i) % len(options.palette)],
        $field: row.note
    }];
    <g class: "$name", for (mark in marks)
        <$tag x: pixels(mark.x - size), y: pixels(mark.y), fill: mark.fill, opacity: options.opacity,
            if (mark.$field != null) <title mark.$field> else null>>
}
""",
    """fn $name(rows, frame, options) {
    let lift = setting(options, ["line", "$setting"], $a)
    let point = (row) => pixels(position(frame.x, row)) ++ "," ++ pixels(position(frame.y, row) + lift)
    let steps = [for (i, row in rows) (if (i == 0) "M" else "L") ++ point(row)]
    let look = {stroke: options.ink, fill: options.paper, $setting: options.$setting, $field: $b}
    let outline = join(steps, " ") ++ (if (options.is_closed) "Z" else "");
    <path class: "$name", d: outline, style: style(look)>
}
""",
    """fn $name(rows, frame, options) {
    let scale = frame[options.${field}_axis or "$axis"]
    let font = merge({size: $a, family: "serif"}, options.font)
    let tick_mark = (tick) => <g transform: "translate(" ++ pixels(tick.offset) ++ ")",
        <line y2: if (tick.is_major) $a else options.$setting, stroke: options.grid or options.ink>
        <text style: style(font), tick.label>>;
    <g class: "$name", for (tick in ticks(scale)) tick_mark(tick)>
}
""",
    """fn $name(rows, frame, options) {
    let columns = setting(options, ["legend", "columns"], 1)
    let entries = [for (row in rows group by row.region into region) {
        label: upper(region.region),
        $field: sum(region |> ~.$measure),
        count: len(region)
    }];
    <g class: "$name", for (i, entry in entries)
        <text x: i % columns * $b, y: i div columns * (options.$setting or $a),
            entry.label ++ ": " ++ pixels(entry.$field / entry.count)>>
}
""",
    """fn ${name}_tree(rows, low, high) {
    if (high - low < 3) {
        {label: rows[low].note or rows[low].region, weight: rows[low].$measure}
    } else {
        let middle = (low + high) div 2
        let parts = [${name}_tree(rows, low, middle), ${name}_tree(rows, middle, high)];
        {parts: parts, weight: sum(parts |> ~.weight), $field: high - low}
    }
}

fn ${name}_cell(node, depth, options) =>
    if (node.parts == null) <$tag width: pixels(node.weight / $a), x: depth * (options.$setting or 1), node.label>
    else <g id: "cell-" ++ node.$field, for (part in node.parts) ${name}_cell(part, depth + 1, options)>

fn $name(rows, frame, options) => ${name}_cell(${name}_tree(rows, 0, len(rows)), 0, options)
""",
    """fn ${name}_outline(node, options) {
    if (node is string) node
    else match name(node) {
        case 'g': <g class: node.class, for (i in 0 to len(node) - 1) ${name}_outline(node[i], options)>
        case 'text': <text x: node.x, dy: options.$setting or $a, node[0]>
        case 'path': <path d: node.d, stroke: options.ink>
        default: <$tag x: node.x or $b, y: node.y, $field: leaves(node)>
    }
}

fn $name(rows, frame, options) => ${name}_outline($previous(rows, frame, options), options)
""",
]

MODULE = """import .markup
import .options
import .scales

let defaults = {width: 400, height: 300, $defaults}

fn transform_0(rows, options) => [for (row in rows where row.units != null) row]

fn layer_0(rows, frame, options) => <text x: frame.width div 2, frame.title or "Kind $index">

$functions
pub fn draw(plot) {
    let options = merge(merge(defaults, theme_of(plot)), plot.options)
    let rows = $transform(plot.rows, options)
    let frame = {
        x: scale_for(rows, plot.x, options.width),
        y: scale_for(rows, plot.y, options.height),
        width: options.width,
        height: options.height,
        colour: plot.colour,
        title: plot.title
    }
    let layers = [
$layers
    ];
    <svg width: frame.width, height: frame.height, for (layer in layers) layer>
}
"""
TRANSFORMS_PER_MODULE = 4
LAYERS_PER_MODULE = 10


def functions(stem: str, templates: list[str], count: int, chance: random.Random) -> list[str]:
    return [
        Template(chance.choice(templates)).substitute(
            name=f"{stem}_{number}",
            previous=f"{stem}_{number - 1}",
            field=f"extra_{chance.randrange(100)}",
            setting=chance.choice(SETTINGS),
            measure=chance.choice(MEASURES),
            tag=chance.choice(TAGS),
            axis=chance.choice("xy"),
            a=chance.randint(2, 20),
            b=chance.randint(50, 900),
        )
        for number in range(1, count + 1)
    ]


def module_text(index: int) -> str:
    chance = random.Random(index)
    transforms = functions("transform", TRANSFORMS, TRANSFORMS_PER_MODULE, chance)
    layers = functions("layer", LAYERS, LAYERS_PER_MODULE, chance)
    return Template(MODULE).substitute(
        index=index,
        defaults=", ".join(f"{setting}: {chance.randint(1, 9)}" for setting in chance.sample(SETTINGS, 4)),
        functions="\n".join(transforms + layers),
        transform=f"transform_{TRANSFORMS_PER_MODULE}",
        layers=",\n".join(f"        layer_{number}(rows, frame, options)" for number in range(LAYERS_PER_MODULE + 1)),
    )


def generate(folder: Path, kinds: int) -> None:
    """Writes `main.ls`, whose argument is the number of plots to draw, and the modules that it imports."""
    shutil.copytree(FOLDER / "plots", folder)
    for index in range(kinds):
        (folder / f"kind_{index}.ls").write_text(module_text(index))
    imports = "".join(f"import k{index}: .kind_{index}\n" for index in range(kinds))
    table = ", ".join(f"k{index}.draw" for index in range(kinds))
    body = f"    draw_all([{table}], int(sys.proc.self.argv[1]))\n"
    (folder / "main.ls").write_text(f"import .workload\n{imports}\npn main() {{\n{body}}}\n")


def edit_a_body(folder: Path) -> None:
    """Changes a private function that every plot reaches, and with it the output."""
    module = folder / "scales.ls"
    module.write_text(module.read_text().replace("rough > 3.5", "rough > 2.5"))


def undo_the_edit(folder: Path) -> None:
    shutil.copyfile(FOLDER / "plots" / "scales.ls", folder / "scales.ls")
