"""Draws the programs' times as an SVG bar chart."""

from __future__ import annotations

from statistics import geometric_mean

from .programs import Results

SERIES = {"release": ("lambdac --release", "#2563eb"), "node": ("Node", "#9ca3af")}
WIDTH, LEFT, TOP, ROW, BAR = 720, 130, 60, 30, 11
# A longer bar is cut here, so that the ones near C stay readable. Its label still gives the figure.
LONGEST_RATIO = 8
SCALE = (WIDTH - LEFT - 50) / LONGEST_RATIO


def draw(results: Results) -> str:
    rows = {name: [each[kind].seconds / each["c"].seconds for kind in SERIES] for name, each in results.items()}
    rows["geometric mean"] = [geometric_mean(column) for column in zip(*rows.values(), strict=True)]
    bottom = TOP + ROW * len(rows)
    shapes = [text(10, 20, "Run time as a multiple of C's (clang -O2); shorter is faster", 'font-weight="bold"')]
    for index, (label, colour) in enumerate(SERIES.values()):
        shapes += [bar(LEFT + 150 * index, 34, BAR, colour), text(LEFT + 150 * index + 16, 44, label)]
    c = LEFT + SCALE
    shapes.append(f'<path d="M{c:.1f} {TOP - 6}V{bottom}" stroke="#111" stroke-opacity="0.4" stroke-dasharray="3"/>')
    shapes.append(text(c, bottom + 14, "C", 'text-anchor="middle"'))
    for row, (name, ratios) in enumerate(rows.items()):
        shapes.append(text(LEFT - 8, TOP + row * ROW + 15, name, 'text-anchor="end"'))
        for index, (ratio, (_, colour)) in enumerate(zip(ratios, SERIES.values(), strict=True)):
            y, length = TOP + row * ROW + index * (BAR + 1), min(ratio, LONGEST_RATIO) * SCALE
            shapes += [bar(LEFT, y, length, colour), text(LEFT + length + 4, y + 9, f"{ratio:.2f}", 'font-size="10"')]
    size = f'width="{WIDTH}" height="{bottom + 24}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([opening, f'<rect {size} fill="white"/>', *shapes, "</svg>\n"])


def bar(x: float, y: float, length: float, colour: str) -> str:
    return f'<rect x="{x}" y="{y}" width="{length:.1f}" height="{BAR}" fill="{colour}"/>'


def text(x: float, y: float, content: str, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y}" {style}>{content}</text>'
