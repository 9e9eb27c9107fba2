"""Zhao on stacks that avoid a vincular pattern, whose adjacent letters stand between underscores."""

from pam import Sort, claim
from pam.algebra.sequences import OEIS


@claim(
    "zhao-schroeder",
    "Conjecture: the stack that avoids 231 with 2 and 3 adjacent, followed by a classical stack, sorts A006318(n − "
    "1) permutations.",
)
def test_schroeder_numbers(check):
    check.counts(Sort("_23_1"), lambda n: OEIS["A006318"](n - 1), further=1)


@claim(
    "zhao-same-set",
    "Conjecture: the stacks that avoid 312, 312 with 3 and 1 adjacent, and 312 with 1 and 2 adjacent, each followed by "
    "a classical stack, sort the same permutations.",
    note="This is Conjecture 5.1 as a summary of the paper reports it.",
)
def test_same_set(check):
    check.same_set(Sort("312"), Sort("_31_2"), up_to=9)
    check.same_set(Sort("312"), Sort("3_12_"), up_to=9)
