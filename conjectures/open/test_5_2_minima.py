"""Open Problem 5.2: Sort(132) by left-to-right minima. N(j, k) is a Narayana number."""

from pam import Sort, claim
from pam.algebra.sequences import narayana_sum
from pam.combinatorics import ltr_minima


@claim(
    "open-problem-5.2",
    "Prove directly that Σⱼ binom(n, j)N(j, k) counts the members of Sortₙ₊₁(132) with k + 1 left-to-right minima. "
    "Tested: the formula.",
    known="It follows through restricted growth functions (Section 5.3). What is open is a direct proof, which no "
    "computation gives.",
)
def test_formula(check):
    check.distribution(
        Sort("132"),
        lambda p: len(ltr_minima(p)) - 1,
        lambda length, k: narayana_sum(length - 1, k),
    )
