"""A machine's run, a panel for each move."""

from collections.abc import Sequence
from typing import Any

import drawsvg

from pam.errors import InputError
from pam.kinds import checked
from pam.pictures.canvas import ACCENT, INK, MUTED, canvas, finish, label

LONGEST_RUN = 60
_PAGE_WIDTH, _ROW, _WELL, _GAP = 860, 15, 22, 12


@checked
def run(states: Sequence[Sequence[Sequence[int]]]) -> str:
    """Each state is the input, the first stack, the second stack and the output; stacks from the top down.

    As in the literature, letters travel from right to left.
    """
    word = states[0][0]
    if len(word) > LONGEST_RUN:
        raise InputError(f"a picture shows a run on at most {LONGEST_RUN} letters, not {len(word)}")
    gap = " " if max(word, default=0) > 9 else ""
    side = max(24, round(7.4 * len(gap.join(map(str, word)))) + 4)
    depth = _ROW * max(2, *(len(stack) for state in states for stack in state[1:3])) + 8
    width, height = 2 * side + 2 * _WELL + _GAP + 18, depth + 36
    across = max(1, min(len(states), _PAGE_WIDTH // width))
    drawing = canvas(across * width + 12, -(-len(states) // across) * height + 30, "The run of a machine")
    legend = "output ← second stack ← Σ-stack ← input"
    drawing.append(label(legend, 14, 18, 11, "start", fill=MUTED))

    for step, (rest, first, second, output) in enumerate(states):
        left, top = 15 + step % across * width, 48 + step // across * height
        floor, wells = top + depth, (left + side + _WELL + _GAP, left + side)
        outline = [left, top]
        for x in reversed(wells):
            outline += [x, top, x, floor, x + _WELL, floor, x + _WELL, top]
        outline += [wells[0] + _WELL + side, top]
        drawing.append(drawsvg.Lines(*outline, fill="none", stroke=INK))
        drawing.append(label(str(step), left, floor, 10, "start", fill=MUTED))
        grew = [step > 0 and len(states[step][i]) > len(states[step - 1][i]) for i in range(4)]
        drawing.append(label(gap.join(map(str, rest)), wells[0] + _WELL + 2, top - 4, anchor="start"))
        colour = ACCENT if grew[3] else INK
        drawing.append(label(gap.join(map(str, output)), wells[1] - 2, top - 4, anchor="end", fill=colour))
        for x, stack, is_new in zip(wells, (first, second), grew[1:3], strict=True):
            for i, letter in enumerate(stack):
                style: dict[str, Any] = {"fill": ACCENT, "font_weight": "bold"} if is_new and i == 0 else {}
                drawing.append(label(str(letter), x + _WELL // 2, floor - 5 - (len(stack) - 1 - i) * _ROW, **style))
    return finish(drawing)
