"""Two charts for the reports: a cell for each result of a paper, and the growth of some sequences."""

from collections.abc import Mapping, Sequence
from math import ceil, floor
from typing import Any

import drawsvg

from pam.pictures.canvas import ACCENT, FAINT, INK, MUTED, SHADE, canvas, finish, label

STANDINGS = (
    "proved in full",
    "proved with limits",
    "partly proved",
    "verified",
    "failed",
    "failed, correction proved",
    "no verdict",
)
_DARK, _PALE = "#1d4e89", "#fde8d9"
_LINES = ("#1d4e89", "#c2410c", "#2f7d4f", "#7b4397", "#8a6d00", "#1f2328")
_LEFT, _WIDE, _HIGH, _SMALL, _ACROSS = 104, 42, 26, 14, 18

#: A heading; the numbered results, each with its number and standing; and the standings of the other claims.
Row = tuple[str, Sequence[tuple[str, str]], Sequence[str]]


def overview(title: str, rows: Sequence[Row]) -> str:
    """Each standing has a shape of its own, so that the picture reads without colour."""
    shapes = []
    top = 14
    width = _LEFT + _ACROSS * _WIDE + 10
    for heading, numbered, others in rows:
        shapes.append(label(heading, 12, top + (16 if numbered else 10), 12, "start"))
        for place, (number, standing) in enumerate(numbered):
            x, y = _LEFT + place % _ACROSS * _WIDE, top + place // _ACROSS * _HIGH
            shapes += _cell(standing, x, y, _WIDE - 4, _HIGH - 4, number)
        top += ceil(len(numbered) / _ACROSS) * _HIGH
        across = _ACROSS * _WIDE // _SMALL
        for place, standing in enumerate(others):
            x, y = _LEFT + place % across * _SMALL, top + place // across * _SMALL
            shapes += _cell(standing, x, y, _SMALL - 3, _SMALL - 3)
        top += ceil(len(others) / across) * _SMALL + 10
    used = {standing for _, numbered, others in rows for standing in (*dict(numbered).values(), *others)}
    left = 12.0
    for standing in filter(used.__contains__, STANDINGS):
        shapes += [*_cell(standing, left, top + 4, 24, 16), label(standing, left + 30, top + 16, 12, "start")]
        left += 44 + 5.6 * len(standing)
    remark = "Large cells are the numbered results. Small ones are tables, figures, remarks and running text."
    drawing = canvas(width, top + 52, title)
    drawing.extend([*shapes, label(remark, 12, top + 40, 11, "start", fill=MUTED)])
    return finish(drawing)


def _cell(standing: str, x: float, y: float, width: float, height: float, number: str = "") -> list[Any]:
    has_failed = standing.startswith("failed")
    fill = _DARK if standing.startswith("proved") else _PALE if has_failed else "white"
    dashes = "2 2" if standing == "no verdict" else "none"
    stroke = ACCENT if has_failed else _DARK
    shapes = [drawsvg.Rectangle(x, y, width, height, fill=fill, stroke=stroke, stroke_dasharray=dashes)]
    if has_failed:
        cross = {"stroke": ACCENT, "stroke_width": 1.5}
        shapes += [
            drawsvg.Line(x, y, x + width, y + height, **cross),
            drawsvg.Line(x, y + height, x + width, y, **cross),
        ]
    if standing in ("partly proved", "failed, correction proved"):
        shapes.append(drawsvg.Rectangle(x, y + 0.75 * height, width, height / 4, fill=_DARK))
    if standing == "proved with limits":  # a corner is missing
        side = 0.55 * height
        corner = x + width - side, y, x + width, y, x + width, y + side
        shapes.append(drawsvg.Lines(*corner, close=True, fill="white", stroke=_DARK))
    if number and has_failed:
        shapes.append(drawsvg.Rectangle(x + width / 2 - 3.1 * len(number), y + 4, 6.2 * len(number), 11, fill=_PALE))
    if number:
        shapes.append(label(number, x + width / 2, y + 14, 11, fill="white" if fill == _DARK else INK))
    return shapes


def growth(ratios: Mapping[str, Sequence[float]]) -> str:
    """The ratios a(n)/a(n − 1), from n = 2, of each named sequence. Equal sequences share a line."""
    names: dict[tuple[float, ...], list[str]] = {}
    for name, values in ratios.items():
        names.setdefault(tuple(values), []).append(name)
    lines = sorted(filter(None, names), key=lambda values: -values[-1])
    last = 1 + max(map(len, lines), default=2)
    low = floor(min((values[len(values) // 8] for values in lines), default=0))
    high = max(low + 1, ceil(max(map(max, lines), default=1)))
    left, right, top, bottom = 46, 600, 34, 34 + max(300, 26 * len(lines))

    def at(n: float, ratio: float) -> tuple[float, float]:
        x = left + (right - left) * n / last
        return round(x, 1), round(bottom - (bottom - top) * (ratio - low) / (high - low), 1)

    drawing = canvas(860, bottom + 44, "The ratios of consecutive terms")
    drawing.append(label("a(n)/a(n − 1)", 12, 20, 12, "start"))
    for ratio in range(low, high + 1, ceil((high - low) / 10)):
        drawing.append(drawsvg.Line(*at(0, ratio), *at(last, ratio), stroke=FAINT))
        drawing.append(label(str(ratio), left - 8, at(0, ratio)[1] + 4, 11, "end", fill=MUTED))
    for n in range(0, last + 1, 10 if last > 20 else 2):
        drawing.append(label(str(n), at(n, low)[0], bottom + 16, 11, fill=MUTED))
    drawing.append(label("n", (left + right) / 2, bottom + 34, 12))
    below = top - 14.0
    for number, values in enumerate(lines):
        colour = _LINES[number % len(_LINES)]
        points = [at(n, ratio) for n, ratio in enumerate(values, 2) if ratio >= low]
        drawing.append(drawsvg.Lines(*(c for point in points for c in point), fill="none", stroke=colour))
        below = max(below + 14, points[-1][1] - 14 * min(5, number))
        drawing.append(drawsvg.Line(*points[-1], right + 36, below, stroke=SHADE, stroke_dasharray="2 2"))
        drawing.append(label(", ".join(names[values]), right + 40, below + 4, 11, "start", fill=colour))
    return finish(drawing)
