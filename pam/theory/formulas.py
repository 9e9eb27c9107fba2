"""Formulas that several of the thesis's chapters use."""

from pam.logic import SIGMA, Formula, Order, Run, adjacent, before, every, first, iff, implies, minimum, no, some
from pam.logic.letters import Condition, Letter
from pam.sorting.machines import Machine

STARTS_WITH_1 = some(lambda x: first(x) & minimum(x))
HAT_CONTAINS_231 = SIGMA.hat().contains("231")
THREE_OR_LONGER, FOUR_OR_LONGER = SIGMA.has_length(3), SIGMA.has_length(4)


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


def same_order(one: Order, other: Order) -> Formula:
    """The letters of the first word stand in the same order in the second."""
    return every(lambda x, y: implies(one.before(x, y), other.before(x, y)))


def same_stacks(source: Order, one: Run, other: Run) -> list[Formula]:
    """Two lemmas. As each letter of the source enters, the runs hold the same letters: by induction along it."""

    def differ(y: Letter) -> Formula:
        return some(lambda x: source.before(x, y) & ~iff(one.under(x, y), other.under(x, y)))

    return [every(lambda y: implies(differ(y), some(lambda x: source.before(x, y) & differ(x)))), no(differ)]
