"""Defant and Zheng: the stack that avoids σ consecutively, and the σ-stack, as maps on permutations."""

from sympy import sqrt

from pam import Permutations, Sort, claim
from pam.algebra.sequences import OEIS
from pam.algebra.series import t
from pam.theory.dynamics import transients
from pam.theory.fertility import fertilities


@claim("defant-zheng-transient", "The largest transient of the 132-stack on permutations of length n ≥ 3 is n − 1.")
def test_transient(check):
    def largest(n):
        return max(transients("132", n).values())

    check.same_terms(largest, lambda n: n - 1, start=3, like=Permutations)
    with check.refuted("The abstract states no range, and the paper's theorem was not read. It needs n ≠ 2.", n=2):
        check.same_terms(largest, lambda n: n - 1, like=Permutations)


@claim(
    "defant-zheng-motzkin",
    "The consecutive 321-stack followed by a classical stack sorts a Motzkin number of permutations.",
)
def test_motzkin_numbers(check):
    check.counts(Sort("_321_"), OEIS["A001006"], further=4)


@claim("defant-zheng-fibres", "The largest fibre of the consecutive 231-stack on length n + 1 is A011782(n).")
def test_fibres(check):
    check.same_terms(
        lambda n: max(fertilities("_231_", n).values()), lambda n: OEIS["A011782"](n - 1), like=Permutations
    )


@claim(
    "defant-consecutive-231",
    "Conjecture: the consecutive 231-stack followed by a classical stack sorts 1, 2, 6, 21, 79, 311, … permutations, "
    "with the series 2/(1 + t + √(1 − 6t + 5t²)) from n = 0 (A033321).",
)
def test_consecutive_231(check):
    check.generating_function(Sort("_231_"), 2 / (1 + t + sqrt(1 - 6 * t + 5 * t**2)), constant=1, up_to=11)
