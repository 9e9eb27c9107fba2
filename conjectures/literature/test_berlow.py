"""Berlow's stack-sorting maps: the Σ-stack alone, as a map on permutations."""

from pam import Permutations, claim
from pam.algebra.sequences import catalan
from pam.combinatorics import decreasing, increasing
from pam.theory.dynamics import periodic_points
from pam.theory.fertility import fertilities


@claim(
    "berlow-preimages",
    "The number of preimages under a σ-stack is at most a Catalan number, with a shifted index.",
    note="The abstract does not give the shift. We check cₙ₋ₖ₊₂ for |σ| = k ≤ n + 2, since k − 2 entries never move, "
    "and that 21 attains it.",
)
def test_preimages(check):
    check.same_terms(lambda n: max(fertilities("21", n).values()), catalan, like=Permutations)
    for sigma in check.patterns(Permutations):
        k = len(sigma)
        check.same_terms(
            lambda n: max(fertilities(sigma, n).values()) <= catalan(n - k + 2),
            lambda n: True,
            start=max(1, k - 2),
            like=Permutations,
        )


@claim(
    "berlow-periodic-points",
    "The periodic points of the (123, 132)-stack are the π with π(n − 2i + 1) = i for i ≤ (n − 1)/2.",
)
def test_periodic_points(check):
    def half_decreasing(p):
        return all(p[len(p) - 2 * i] == i for i in range(1, (len(p) + 1) // 2))

    check.same_terms(
        lambda n: periodic_points("123,132", n),
        lambda n: [*Permutations.where(half_decreasing).of_length(n)],
        like=Permutations,
    )


@claim(
    "berlow-two-periodic-points",
    "Conjecture: the periodic points of the (132, 213)-stack, and of the (213, 231)-stack, are the identity and "
    "its reverse.",
)
def test_two_periodic_points(check):
    for pair in check.each("pair", ["132,213", "213,231"]):
        check.same_terms(
            lambda n: set(periodic_points(pair, n)), lambda n: {increasing(n), decreasing(n)}, like=Permutations
        )
