"""Formulas about σ alone. Each is a formula about a word, with its quantifiers turned to the entries of σ."""

from dataclasses import dataclass
from operator import eq, ge, gt, le, lt
from typing import Any

from pam import slips
from pam.combinatorics.families import Cayley
from pam.combinatorics.words import Word
from pam.errors import MAX_PATTERN_LENGTH, InputError
from pam.logic.formulas import TRUE, Exists, Formula, Less, rankings_in, with_leaves
from pam.logic.letters import Condition, Letter, some
from pam.logic.orders import INPUT, Order, same
from pam.logic.sets import NoFormula, formula_of
from pam.logic.structures import POSITION, VALUE, WordStructure
from pam.logic.tails import FIRST, SECOND
from pam.logic.terms import ENTRY, SIGMA_1, SIGMA_2, STAR

_FURTHEST_ENTRY = 6


class _Hat(Order):
    def _precedes(self, x: Letter, y: Letter) -> Formula:
        return (INPUT.before(x, y) & INPUT.before(SECOND, y)) | (same(x, SECOND) & same(y, FIRST))


#: The entries as they stand in σ̂.
HAT = _Hat(POSITION)


def over(kind: str, formula: Formula) -> Formula:
    """The formula with each of its quantifiers over that kind."""

    def changed(leaf: Less | Exists) -> Formula:
        return leaf if isinstance(leaf, Less) else leaf.with_body(lambda body: over(kind, body), kind=kind)

    return with_leaves(formula, changed)


def about_sigma(formula: Formula) -> Formula:
    """What the formula says of the word, said of σ."""
    if formula.free or formula.constants - {SIGMA_1, SIGMA_2} or set(rankings_in(formula)) - {POSITION, VALUE}:
        raise InputError("a hypothesis speaks only of the positions and the values of σ")
    return over(ENTRY, formula)


def is_in(words: object) -> Formula:
    try:
        formula = formula_of(words, Cayley)
    except NoFormula:
        raise InputError("a hypothesis is a formula, or a set of Cayley permutations that has one") from None
    if formula.speaks_of_sigma:
        raise InputError("that is about SIGMA already: leave out SIGMA.is_in")
    return about_sigma(formula)


def has_length(at_least: int) -> Formula:
    if at_least not in range(MAX_PATTERN_LENGTH + 1):
        raise InputError(f"the length of σ is a whole number up to {MAX_PATTERN_LENGTH}")
    return about_sigma(some(lambda *rest: INPUT.before(SECOND, *rest), at_least - 2)) if at_least > 2 else TRUE


def is_hypothesis(formula: Formula) -> bool:
    """Whether it speaks of σ, and of nothing else."""
    is_closed = not formula.free and STAR not in formula.constants
    return is_closed and formula.constants <= {SIGMA_1, SIGMA_2} and over(ENTRY, formula) in {formula}


def holds_of(hypothesis: Formula, sigma: Word) -> bool:
    return hypothesis.holds_in(WordStructure(sigma, {SIGMA_1: 0, SIGMA_2: 1}, ENTRY), ())


@dataclass(frozen=True, eq=False)
class Entry:
    """SIGMA[index]."""

    index: int

    def __post_init__(self) -> None:
        if self.index not in range(-_FURTHEST_ENTRY, _FURTHEST_ENTRY):
            raise InputError(f"SIGMA[…] takes a number from −{_FURTHEST_ENTRY} to {_FURTHEST_ENTRY - 1}")

    def satisfies(self, condition: Condition) -> Formula:
        if self.index in (0, 1):
            return condition((FIRST, SECOND)[self.index])
        if self.index > 0:
            return some(lambda *rest: INPUT.adjacent(SECOND, *rest) & condition(rest[-1]), self.index - 1)
        return some(lambda *last: INPUT.adjacent(*last) & INPUT.last(last[-1]) & condition(last[0]), -self.index)

    def _compared(self, relation: Condition, other: Any) -> Formula:
        if relation is eq and (other is min or other is max):
            return about_sigma(self.satisfies(INPUT.minimum if other is min else INPUT.maximum))
        if not isinstance(other, Entry):
            slips.refuse("an entry of SIGMA is compared with another, or by == with min or max")
        return about_sigma(self.satisfies(lambda x: other.satisfies(lambda y: relation(x, y))))

    def __lt__(self, other: "Entry") -> Formula:
        return self._compared(lt, other)

    def __le__(self, other: "Entry") -> Formula:
        return self._compared(le, other)

    def __gt__(self, other: "Entry") -> Formula:
        return self._compared(gt, other)

    def __ge__(self, other: "Entry") -> Formula:
        return self._compared(ge, other)

    def __eq__(self, other: Any) -> Any:
        return self._compared(eq, other)

    def __ne__(self, other: Any) -> Any:
        return ~(self == other)

    def __bool__(self) -> bool:
        slips.refuse("an entry of SIGMA is neither true nor false: compare it with another")
