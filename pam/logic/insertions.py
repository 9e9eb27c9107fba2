"""Words made from R(σ) by inserting letters at a named place and height, and their occurrences."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from pam.combinatorics.words import Word, word_of
from pam.logic.formulas import TRUE, Formula, all_of, any_of, implies
from pam.logic.hypotheses import over
from pam.logic.letters import Condition, Letter, image, no, some_of
from pam.logic.orders import INPUT, Order, same
from pam.logic.tails import THIRD, has_shape, runs_backwards, some_in_tail, stands
from pam.logic.terms import ENTRY, LETTER, TAIL

SIDES = {"below": -1, "equal": 0, "above": 1}
#: For each level, the sides of it on which a letter may go.
LEVELS = {"σ1": SIDES, "σ2": SIDES, "min": ("below", "equal"), "max": ("above", "equal")}


class Insertion(NamedTuple):
    """A letter just below, equal to or just above the level, among the letters that the word has by then."""

    #: 0 for the front, −k for before the last k letters, and None for the end.
    place: int | None
    side: str
    level: str

    def __str__(self) -> str:
        return f"[{'end' if self.place is None else self.place}: {self.side} {self.level}]"


def inserted(word: Word, sigma: Word, insertions: Sequence[Insertion]) -> Word:
    """The result for one σ, where `word` rearranges its letters."""
    letters = [Fraction(letter) for letter in word]
    for step, (place, side, level) in enumerate(insertions, 1):
        value = {"σ1": Fraction(sigma[0]), "σ2": Fraction(sigma[1]), "min": min(letters), "max": max(letters)}[level]
        letters.insert(len(letters) if place is None else place, value + Fraction(SIDES[side], 3**step))
    values = sorted(set(letters))
    return word_of([values.index(letter) + 1 for letter in letters])


def occurs(order: Order, is_hat: bool, insertions: Sequence[Insertion], whole: bool) -> Formula:
    """R(σ) or R(σ̂), with the insertions, occurs in the order; if `whole`, with no letter to spare."""

    def is_occurrence(f: Letter, two: Letter, one: Letter, *new: Letter) -> Formula:
        front: list[Letter] = []
        ending = [one, two] if is_hat else [two, one]
        heights = []
        for step, (z, insertion) in enumerate(zip(new, insertions, strict=True)):
            part = front if insertion.place == 0 else ending
            part.insert(len(part) if insertion.place is None else insertion.place, z)
            heights.append(_has_height(z, insertion, f, [one, two, *new[:step]]))
        parts = [has_shape(f, one, two), stands(order, f, *ending), _follows(order, front, f), *heights]
        return all_of([*parts, _is_whole(order, front, f, ending) if whole else TRUE])

    return some_of(TAIL + LETTER * (2 + len(insertions)), is_occurrence)


def _follows(order: Order, front: Sequence[Letter], f: Letter) -> Formula:
    return ~some_in_tail(lambda e: ~order.before(*front, image(f, e))) if front else TRUE


def _has_height(z: Letter, insertion: Insertion, f: Letter, named: Sequence[Letter]) -> Formula:
    _, side, level = insertion

    def beyond(x: Letter, y: Letter) -> Formula:
        return x < y if side == "below" or level == "min" else x > y

    def each(condition: Condition) -> Formula:
        return all_of(map(condition, named)) & ~some_in_tail(lambda e: ~condition(image(f, e)))

    if level in ("min", "max"):
        if side == "equal":
            return each(lambda y: ~beyond(y, z)) & ~each(lambda y: y != z)
        return each(lambda y: beyond(z, y))
    x = named[0] if level == "σ1" else named[1]
    if side == "equal":
        return all_of([z == x])
    return beyond(z, x) & each(lambda y: TRUE if y is x else implies(beyond(y, x), beyond(y, z)))


def _is_whole(order: Order, front: Sequence[Letter], f: Letter, ending: Sequence[Letter]) -> Formula:
    def is_used(x: Letter) -> Formula:
        return any_of(same(x, y) for y in (*front, *ending)) | some_in_tail(lambda e: same(x, image(f, e)))

    def starts_sooner(other: Letter, e: Letter) -> Formula:
        is_sooner = (
            INPUT.not_after(THIRD, e) & order.before(image(other, e), image(f, e)) & runs_backwards(order, other)
        )
        if not front:
            return is_sooner
        return is_sooner & some_in_tail(lambda d: over(ENTRY, INPUT.last(d)) & order.before(front[-1], image(other, d)))

    # The other parts follow from the first, the last of them by counting letters, which the search cannot do.
    is_covered = no(lambda x: order.has(x) & ~is_used(x))
    ends = [*map(order.first, front[:1]), order.adjacent(image(f, THIRD), *ending), order.last(ending[-1])]
    return all_of([is_covered, *ends, ~some_of(TAIL + ENTRY, starts_sooner)])
