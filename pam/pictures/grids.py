"""Pictures on a square grid: the plot of a word or a mesh pattern, and a lattice path."""

from collections.abc import Collection, Sequence
from itertools import accumulate

import drawsvg

from pam.kinds import checked
from pam.pictures.canvas import ACCENT, FAINT, INK, SHADE, canvas, finish, label

_MARGIN = 14
_LEVEL = 0.13  # half the thickness of a shaded line, in squares


def band_extent(band: int) -> tuple[float, float]:
    """From where to where a band of a pattern's shading reaches upwards."""
    row = band // 2
    return (row + 1 - _LEVEL, row + 1 + _LEVEL) if band % 2 else (row, row + 1)


@checked
def plot(word: Sequence[int], marked: Collection[int] = (), shading: Collection[tuple[int, int]] = ()) -> str:
    """The points (i, wᵢ), with the positions in `marked` (from 0) ringed, and a pattern's `shading`."""
    columns, rows = len(word) + 1, max(word, default=0) + 1
    unit = min(26, 780 / max(columns, rows))
    drawing = canvas(columns * unit + 2 * _MARGIN, rows * unit + 2 * _MARGIN + 10, " ".join(map(str, word)))

    def at(x: float, y: float) -> tuple[float, float]:
        return round(_MARGIN + x * unit, 2), round(_MARGIN + (rows - y) * unit, 2)

    for column, band in sorted(shading, key=lambda region: (region[1] % 2, region)):
        low, high = band_extent(band)
        fill = ACCENT if band % 2 else SHADE
        drawing.append(drawsvg.Rectangle(*at(column, high), unit, round((high - low) * unit, 2), fill=fill))
    if unit > 8:
        stroke = INK if shading else FAINT
        drawing.extend(drawsvg.Line(*at(x, 0), *at(x, rows), stroke=stroke) for x in range(1, columns))
        drawing.extend(drawsvg.Line(*at(0, y), *at(columns, y), stroke=stroke) for y in range(1, rows))
    for i, value in enumerate(word):
        colour = ACCENT if i in marked else INK
        drawing.append(drawsvg.Circle(*at(i + 1, value), round(max(1, unit / 6), 2), fill=colour))
        if i in marked:
            drawing.append(drawsvg.Circle(*at(i + 1, value), max(3, unit / 3), fill="none", stroke=ACCENT))
        if unit > 16:
            x, y = at(i + 1, 0)
            drawing.append(label(str(value), x, y + 15, 12, fill=colour))
    return finish(drawing)


@checked
def path(steps: str, flat: int = 1) -> str:
    """A path of U, D and H steps. `flat` is the width of an H step: 2 in a Schröder path."""
    xs = [0, *accumulate(flat if step == "H" else 1 for step in steps)]
    ys = [0, *accumulate((step == "U") - (step == "D") for step in steps)]
    width, height, unit = xs[-1], max(1, *ys), 24
    drawing = canvas(width * unit + 2 * _MARGIN, height * unit + 2 * _MARGIN, steps)

    def at(x: int, y: int) -> tuple[int, int]:
        return _MARGIN + x * unit, _MARGIN + (height - y) * unit

    drawing.extend(drawsvg.Line(*at(x, 0), *at(x, height), stroke=FAINT) for x in range(width + 1))
    drawing.extend(drawsvg.Line(*at(0, y), *at(width, y), stroke=FAINT) for y in range(height + 1))
    points = list(map(at, xs, ys))
    drawing.append(drawsvg.Lines(*(c for point in points for c in point), fill="none", stroke=INK, stroke_width=2))
    drawing.extend(drawsvg.Circle(*point, 3.5, fill=INK) for point in points)
    return finish(drawing)
