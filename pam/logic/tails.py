"""An occurrence of σ, whatever its length: two letters for σ₁ and σ₂, and a tail f for the rest.

The formulas speak of the occurrence as it stands in R(σ), with the tail on the left. They need |σ| ≥ 3.
"""

from itertools import pairwise

from pam.logic.formulas import Formula, all_of, iff
from pam.logic.letters import Condition, Letter, image, some_of
from pam.logic.orders import INPUT, Order
from pam.logic.terms import ENTRY, FIRST_ENTRIES

FIRST, SECOND, THIRD = map(Letter, FIRST_ENTRIES)
#: The three constants are the first three entries.
CONSTANTS_DEFINED = [
    ~some_of(ENTRY, lambda e: INPUT.before(e, FIRST)),
    *(
        INPUT.before(c, d) & ~some_of(ENTRY, lambda e: INPUT.before(c, e, d))
        for c, d in pairwise([FIRST, SECOND, THIRD])
    ),
]


def some_in_tail(body: Condition) -> Formula:
    """Some entry from σ₃ on satisfies the body."""
    return some_of(ENTRY, lambda e: INPUT.not_after(THIRD, e) & body(e))


def _no_two_in_tail(body: Condition) -> Formula:
    return ~some_of(ENTRY * 2, lambda d, e: INPUT.not_after(THIRD, d) & INPUT.before(d, e) & body(d, e))


def _alike(d: Letter, x: Letter, e: Letter, y: Letter) -> Formula:
    return iff(d < e, x < y) & iff(e < d, y < x)


def has_shape(f: Letter, one: Letter, two: Letter) -> Formula:
    """The two letters and those of f compare as σ₁, σ₂ and the entries of the tail do."""

    def fits(d: Letter, x: Letter) -> Formula:
        return ~some_in_tail(lambda e: ~_alike(d, x, e, image(f, e)))

    tail_fits = _no_two_in_tail(lambda d, e: ~_alike(d, image(f, d), e, image(f, e)))
    return all_of([tail_fits, fits(FIRST, one), fits(SECOND, two), _alike(FIRST, one, SECOND, two)])


def runs_backwards(order: Order, f: Letter) -> Formula:
    """The letters for σₖ, …, σ₃ stand in this order."""
    return _no_two_in_tail(lambda d, e: ~order.before(image(f, e), image(f, d)))


def stands(order: Order, f: Letter, *ending: Letter) -> Formula:
    """The letters for σₖ, …, σ₃ stand in this order, and then those of the ending."""
    return order.before(image(f, THIRD), *ending) & runs_backwards(order, f)
