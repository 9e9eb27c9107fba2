"""Plots as TikZ, for papers."""

from collections.abc import Collection, Sequence

from pam.kinds import checked
from pam.pictures.grids import band_extent


@checked
def tikz(word: Sequence[int], marked: Collection[int] = (), shading: Collection[tuple[int, int]] = ()) -> str:
    """The picture of `plot` as a `tikzpicture`, which needs only the package tikz."""
    columns, rows = len(word) + 1, max(word, default=0) + 1
    lines = []
    for column, band in sorted(shading, key=lambda region: (region[1] % 2, region)):
        low, high = band_extent(band)
        lines.append(rf"\fill[black!{60 if band % 2 else 20}] ({column},{low:g}) rectangle ({column + 1},{high:g});")
    lines.append(rf"\draw[black!50] (0.01,0.01) grid ({columns - 0.01:g},{rows - 0.01:g});")
    for i, value in enumerate(word):
        lines.append(rf"\fill ({i + 1},{int(value)}) circle (0.17);")
        if i in marked:
            lines.append(rf"\draw[thick] ({i + 1},{int(value)}) circle (0.34);")
    return "\n".join([r"\begin{tikzpicture}[scale=0.4]", *(f"  {line}" for line in lines), r"\end{tikzpicture}"])
