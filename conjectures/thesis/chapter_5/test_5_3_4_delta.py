"""Section 5.3.4: the bijection δ between the restricted growth functions that avoid 12231 and 12321.

A step of δ exchanges the letters c and b of the rightmost occurrence cba of 321.
"""

from itertools import pairwise

from pam import RGF, Av, Sort, claim, correction, erratum
from pam.algebra.sequences import narayana_sum
from pam.combinatorics import ltr_minima
from pam.logic import INPUT, before, every, exchanged, implies, no, repeat, rising, same, some
from pam.theory.rgf_maps import delta, delta_inverse, delta_steps, leftmost_repeated_231, rightmost_321

DOMAIN = Av("12231", on=RGF)
IS_RGF = every(lambda x, y: implies(y < x, some(lambda z: before(z, x) & (z == y))))


def check_steps(check, predicate):
    check.for_all(DOMAIN - Av("321", on=RGF), lambda r: all(predicate(*step) for step in pairwise(delta_steps(r))))


def is_321(c, b, a):
    return before(c, b, a) & rising(a, b, c)


def is_rightmost(c, b, a):
    threes = INPUT.among(lambda x: some(lambda y, z: is_321(x, y, z)))
    twos = INPUT.among(lambda y: some(lambda z: is_321(c, y, z)))
    ones = INPUT.among(lambda z: is_321(c, b, z))
    return threes.last(c) & twos.last(b) & ones.last(a)


def at_rightmost_321(conclusion):
    return every(lambda c, b, a: implies(is_rightmost(c, b, a), conclusion(c, b, a)))


def is_step(c, b):
    return some(lambda a: is_rightmost(c, b, a))


def further_left(places, others):
    """The first list of places is lexicographically smaller."""
    (x, *xs), (y, *ys) = places, others
    return before(x, y) | (same(x, y) & further_left(xs, ys)) if xs else before(x, y)


def is_repeated_231(x, y, z):
    return before(x, y, z) & rising(z, x, y) & repeat(x)


@claim(
    "section-5.3-shorter-patterns",
    "RGF(12321) = RGF(321). A restricted growth function avoids 12231 iff it has no occurrence of 231 whose first "
    "letter repeats an earlier one. On RGF(12231), each step of δ gives a restricted growth function.",
    proved=True,
)
def test_shorter_patterns(check):
    check.same_set(Av("12321", on=RGF), Av("321", on=RGF))
    check.equivalent(RGF, DOMAIN, no(is_repeated_231))
    check.invariant(DOMAIN, IS_RGF, exchanging=is_step)


def moves_left(c, b, a):
    return exchanged(c, b, every(lambda x, y, z: implies(is_321(x, y, z), further_left((x, y, z), (c, b, a)))))


MOVES_LEFT = at_rightmost_321(moves_left)


@claim(
    "lemma-5.24",
    "On RGF(12231), each step of δ makes the positions of the rightmost occurrence of 321 lexicographically smaller; "
    "they count as 0, 0, 0 once there is none.",
    proved=True,
)
def test_steps_move_left(check):
    with check.as_printed():
        check_steps(check, lambda old, new: (rightmost_321(new) or ()) < rightmost_321(old))

    check.invariant(DOMAIN, IS_RGF, exchanging=is_step)
    check.for_all(RGF, MOVES_LEFT)


@claim(
    "figure-5.5",
    "Let cba be the rightmost occurrence of 321 before a step of δ on RGF(12231). No letter placed between c and b "
    "exceeds b, none placed between b and a has a value strictly between a and c, and none after a is less than b.",
    proved=True,
)
def test_shading(check):
    def shading_is_empty(c, b, a):
        return (
            no(lambda x: before(c, x, b) & (x > b))
            & no(lambda x: before(b, x, a) & rising(a, x, c))
            & no(lambda x: before(a, x) & (x < b))
        )

    check.invariant(DOMAIN, IS_RGF, exchanging=is_step)
    check.for_all(RGF, at_rightmost_321(shading_is_empty))


@claim(
    "lemma-5.25",
    "After each step of δ on RGF(12231), take the lexicographically leftmost occurrence of 231 whose first letter "
    "repeats an earlier one. Its first two positions are the two just exchanged.",
    note="The induction on the steps keeps this: no such 231 starts further left than an occurrence of 321, by their "
    "first two positions.",
    proved=True,
)
def test_steps_can_be_undone(check):
    with check.as_printed():
        check_steps(check, lambda old, new: (leftmost_repeated_231(new) or ())[:2] == rightmost_321(old)[:2])

    def none_further_left(c, b):
        return no(lambda x, y, z: is_repeated_231(x, y, z) & further_left((x, y), (c, b)))

    def can_be_undone(c, b, a):
        return exchanged(c, b, some(lambda z: is_repeated_231(c, b, z)) & none_further_left(c, b))

    is_in_order = every(lambda c, b, a: implies(is_321(c, b, a), none_further_left(c, b)))
    check.lemma(RGF, MOVES_LEFT)
    check.invariant(DOMAIN, is_in_order, exchanging=is_step)
    check.for_all(RGF, at_rightmost_321(can_be_undone), where=is_in_order)


@claim("theorem-5.26", "δ is a bijection from RGF(12231) to RGF(12321) that keeps the length and the maximum.")
def test_delta(check):
    check.bijection(delta, DOMAIN, Av("12321", on=RGF), inverse=delta_inverse, keeps=[(max, max)])


@claim(
    "section-5.3-maximum", "Σᵢ binom(n, i)N(i, k), over k ≤ i ≤ n, counts the members of RGFₙ(12231) with maximum k."
)
@erratum(
    "misprint",
    "Only 11 has length 2 and maximum 1, where the sum gives 3. Both indices are off by one, against Corollary 5.18 "
    "and Open Problem 5.2.",
    n=2,
    k=1,
)
def test_distribution_of_the_maximum(check):
    check.distribution(DOMAIN, max, narayana_sum, values=lambda n: range(1, n + 1))


@correction(
    "section-5.3-maximum",
    "Σᵢ binom(n, i)N(i, k), over k ≤ i ≤ n and with N(0, 0) = 1, counts the members of RGFₙ₊₁(12231) with maximum "
    "k + 1, and those of Sortₙ₊₁(132) with k + 1 left-to-right minima.",
)
def test_distribution_of_the_maximum_corrected(check):
    check.distribution(DOMAIN, lambda r: max(r) - 1, lambda length, k: narayana_sum(length - 1, k))
    check.distribution(Sort("132"), lambda p: len(ltr_minima(p)) - 1, lambda length, k: narayana_sum(length - 1, k))
