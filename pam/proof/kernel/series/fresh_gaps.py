"""The system when a next root may lie below the last one. y = 1 − x marks the gaps that a forest leaves open.

A gap that a forest opens for itself is fresh. The unknowns count the forests of one context each.
"""

from collections.abc import Iterator
from functools import partial
from typing import Literal

from pam.proof.kernel.series.contexts import Context, Patterns, Root, plant
from pam.proof.kernel.series.systems import Factor, OutOfReach, System, Term, closure

_MOST_GAPS = 8
#: All the forests; those that use the top gap, with y for their fresh gaps alone; or those whose first root takes
#: gap 0, or gap 1.
Kind = Literal["all", "top", 0, 1]


def system_of(patterns: Patterns) -> System:
    first: tuple[Kind, Context] = ("all", Context())
    return closure(first, partial(_terms, patterns))


def _forests(kind: Kind, context: Context, shift: int = 0, at_zero: bool = False) -> Factor:
    return Factor((kind, context), shift, at_zero)


def _terms(patterns: Patterns, unknown: tuple[Kind, Context]) -> Iterator[Term]:
    kind, context = unknown
    if context.size > _MOST_GAPS:
        raise OutOfReach("a next root may lie below the last, and the contexts grow without end")
    if kind == "all":
        yield Term(y=context.size)
        if context.has_bottom:
            yield Term((_forests(0, context),))
        yield from (Term((_forests(1, context.from_gap(gap)),)) for gap in range(1, context.size + 1))
    elif kind == "top" and context.size == 0:
        yield Term((_forests("all", context),))
    elif kind == "top":
        yield Term((_forests("all", context),), y=-1)
        yield Term((_forests("all", context.up_to(context.size - 1)),), sign=-1)
    else:
        yield from _with_root(patterns, context, kind)


def _with_root(patterns: Patterns, context: Context, gap: int) -> Iterator[Term]:
    root = plant(patterns, context, gap)
    # The descendants use the gap `highest` of their own context and no higher one, which closes those below it.
    for highest, lowest_open in enumerate([1, *root.allowed]):
        children = root.children.up_to(highest)
        still_open = root.siblings.size - lowest_open + 1
        yield Term((_forests("top", children),), t=1, y=still_open)
        if 0 in root.popping:
            rest = context.from_gap(max(1, lowest_open - (gap == 0)))
            _require_no_use_of_gap_1(plant(patterns, rest, 0))
            yield from _with_sequel_below(children, rest, still_open)
    for next_gap in sorted(root.popping - {0}):
        descendants = _forests("all", root.children_up_to(next_gap), at_zero=True)
        yield Term((descendants, _forests(1, root.siblings.from_gap(next_gap))), t=1)


def _require_no_use_of_gap_1(root: Root) -> None:
    """For the sequel, that one gap stands for all the fresh ones above its root."""
    if 1 in root.allowed or 1 in root.popping:
        raise OutOfReach("a next root may lie below the last, and the letters after it can use the gaps between them")


def _with_sequel_below(children: Context, rest: Context, still_open: int) -> Iterator[Term]:
    """After f fresh gaps the next root has f + 1 places, which leave 0, 1, …, f more gaps above it."""
    # A sequel that uses no old gap leaves them all. With E = Σ eyᶠ, the sum Σ e(1 + y + … + yᶠ) is E − ΔE.
    modest = _forests(0, rest.up_to(0))
    for shift, sign in enumerate((1, -1)):
        yield Term((_forests("top", children, shift), modest), t=1, y=still_open, sign=sign)
    # Any other sequel closes them. The sum Σ e(f + 1) is the same at x = 0.
    for shift, sign in enumerate((1, -1) if rest.size else ()):
        places = _forests("top", children, shift, at_zero=True)
        yield Term((places, _forests(0, rest)), t=1, sign=sign)
        yield Term((places, modest), t=1, y=rest.size, sign=-sign)
