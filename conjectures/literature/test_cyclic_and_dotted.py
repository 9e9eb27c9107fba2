"""Stacks that avoid a cyclic pattern, or a dotted one."""

from math import comb

from pam import Permutations, Sort, claim
from pam.combinatorics import concatenate, ltr_max_decomposition
from pam.devices import Stack


@claim(
    "cyclic-123",
    "The stack that avoids the cyclic pattern [123], that is 123, 231 and 312, followed by a classical stack, sorts 1, "
    "2, 6, 22, 90, 394 permutations.",
)
def test_cyclic_machine(check):
    check.counts(Sort("123, 231, 312"), [1, 2, 6, 22, 90, 394])


@claim("cyclic-123-passes", "n − 2 passes through that machine sort every permutation of length n ≥ 3.")
def test_cyclic_passes(check):
    machine = Stack("123, 231, 312") >> Stack("21")
    check.same_terms(lambda n: Sort(machine ** (n - 2)).count(n), Permutations.count, start=3, up_to=8)


def reverse_each_peak_run(p):
    maxima, blocks = ltr_max_decomposition(p)
    return concatenate([*block.reverse(), maximum] for maximum, block in zip(maxima, blocks, strict=True))


@claim(
    "dotted-12",
    "Conjecture: the dotted 12-stack followed by a classical stack sorts binom(2n − 2, n − 1) permutations.",
    note="The first stack is taken to reverse each run that starts at a left-to-right maximum, as the paper's "
    "Proposition 3.1 is reported to show.",
)
def test_dotted_machine(check):
    check.counts(Sort(reverse_each_peak_run >> Stack("21")), lambda n: comb(2 * n - 2, n - 1), up_to=7)
