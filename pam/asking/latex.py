"""Long formulas, broken so that they fit on a page."""

import re

_WIDTH = 62


def broken(formula: str) -> str:
    """For an alignment: a new line starts at a + or − outside all brackets, where the line would grow too long."""
    lines, start, depth, last_sign = [], 0, 0, 0
    for at, symbol in enumerate([*formula, "+"]):
        depth += (symbol in "({") - (symbol in ")}")
        if symbol in "+-" and depth == 0:
            if _width(formula[start:at]) > _WIDTH and last_sign > start:
                lines.append(formula[start:last_sign])
                start = last_sign
            last_sign = at
    return "\\\\\n  &\\quad ".join([*lines, formula[start:]])


def _width(formula: str) -> int:
    return len(re.sub(r"\\,|[ {}^_]", "", re.sub(r"\\[A-Za-z]+", "x", formula)))
