"""Formulas that several of the thesis's chapters use."""

from pam.logic import (
    INPUT,
    SIGMA,
    Formula,
    Order,
    Run,
    adjacent,
    before,
    every,
    first,
    iff,
    implies,
    ltr_minimum,
    minimum,
    no,
    not_after,
    some,
)
from pam.logic.letters import Condition, Letter
from pam.logic.sigma import Symbolic
from pam.sorting.machines import Machine

STARTS_WITH_1 = some(lambda x: first(x) & minimum(x))
#: The entries other than the left-to-right minima.
CORE = INPUT.among(lambda x: ~ltr_minimum(x))
HAT_CONTAINS_231 = SIGMA.hat().contains("231")
THREE_OR_LONGER, FOUR_OR_LONGER = SIGMA.has_length(3), SIGMA.has_length(4)


def in_hat(x: Letter, y: Letter) -> Formula:
    """x stands before y once the first two entries are swapped."""
    return (before(x, y) & ~(first(x) & adjacent(x, y))) | (first(y) & adjacent(y, x))


def earlier_block(is_head: Condition, x: Letter, y: Letter) -> Formula:
    """x is in some Bᵢ and y in some Bⱼ, with i < j, where the heads cut the word into blocks."""
    return ~is_head(x) & ~is_head(y) & some(lambda m: before(x, m, y) & is_head(m))


def in_earlier_block(x: Letter, y: Letter) -> Formula:
    """The same, where the heads are the left-to-right minima."""
    return earlier_block(ltr_minimum, x, y)


def in_next_block(x: Letter, y: Letter) -> Formula:
    """x is in some Bᵢ and y in Bᵢ₊₁."""
    return in_earlier_block(x, y) & no(lambda k, m: before(x, k, m, y) & ltr_minimum(k) & ltr_minimum(m))


def in_12_stack_order(run: Run, x: Letter, y: Letter) -> Formula:
    """The run outputs x before the later y iff a smaller entry follows x, at or before y: the 12-stack's rule."""
    return iff(run.before(x, y), some(lambda z: before(x, z) & not_after(z, y) & (z < x)))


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


def tail_stays(word: Symbolic) -> Formula:
    """A lemma for a word made from R(σ): the σ-stack pops none of σₖ, …, σ₃ before the input ends."""
    ending = 2 + sum(insertion.place != 0 for insertion in word.insertions)
    run = Machine(SIGMA).run()
    return implies(
        INPUT.spells(word), no(lambda x, y: run.apart(x, y) & some(lambda *later: before(x, *later), ending))
    )
