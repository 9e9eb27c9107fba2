"""Formulas that several of the thesis's chapters use."""

from pam.logic import Formula, Order, adjacent, before, every, first, iff, implies, minimum, some
from pam.logic.letters import Condition, Letter
from pam.sorting.machines import Machine

STARTS_WITH_1 = some(lambda x: first(x) & minimum(x))


def in_hat(x: Letter, y: Letter) -> Formula:
    """x stands before y once the first two entries are swapped."""
    return (before(x, y) & ~(first(x) & adjacent(x, y))) | (first(y) & adjacent(y, x))


def earlier_block(is_head: Condition, x: Letter, y: Letter) -> Formula:
    """x is in some Bᵢ and y in some Bⱼ, with i < j, where the heads cut the word into blocks."""
    return ~is_head(x) & ~is_head(y) & some(lambda m: before(x, m, y) & is_head(m))


def leave_alike(machine: Machine, part: Order) -> Formula:
    """The entries of the part leave the first stack in the same order, with or without the others."""
    whole, alone = machine.run(), machine.run(part)
    return every(lambda x, y: implies(part.before(x, y), iff(whole.before(x, y), alone.before(x, y))))
