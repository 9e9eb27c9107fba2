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
