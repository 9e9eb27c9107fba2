"""Pop-stacks, Queuesort and bubble sort; and inversion sequences. The terms are the OEIS's."""

from pam import Av, Inversion, Permutations, Sort, claim
from pam.algebra.series import t
from pam.combinatorics import ltr_maxima
from pam.devices import Bubble, PopStack, Queue
from pam.theory.fertility import Outputs, fertilities, fertility


@claim(
    "two-pop-stacks",
    "The permutations that two passes through a pop-stack sort have the series (t³ + t² + t − 1)/(2t³ + t² + 2t − 1), "
    "from n = 0.",
)
def test_two_passes(check):
    series = (t**3 + t**2 + t - 1) / (2 * t**3 + t**2 + 2 * t - 1)
    check.generating_function(Sort(PopStack**2), series, constant=1)


@claim(
    "three-pop-stacks",
    "The permutations that three passes through a pop-stack sort are counted by 1, 2, 6, 24, 88, 303, …, with the "
    "rational series of A293774.",
    note="The paper shows the series to be rational for any number of passes. No bounded search can test that, so only "
    "this series is checked.",
)
def test_three_passes(check):
    top = [-1, 1, 2, 6, 6, 8, 11, 5, 2, 4, 2]
    bottom = [-1, 2, 2, 6, 8, 16, 22, 10, 4, 8, 4]
    series = sum(c * t**i for i, c in enumerate(top)) / sum(c * t**i for i, c in enumerate(bottom))
    check.generating_function(Sort(PopStack**3), series, constant=1)
    check.counts(Sort(PopStack**3), [1, 2, 6, 24, 88, 303, 1033, 3544])


@claim("queuesort", "Queuesort, a queue with a bypass, sorts exactly the permutations that avoid 321.")
def test_queuesort(check):
    check.same_set(Sort(Queue), Av("321"))


@claim("queuesort-preimages", "No permutation has exactly 3 preimages under Queuesort.")
def test_never_three(check):
    def with_three(n):
        return {p for p, preimages in fertilities(Queue, n).items() if preimages == 3}

    check.same_terms(with_three, lambda n: set(), like=Permutations, up_to=9, what="the set of those with three")


@claim(
    "bubble-sort-preimages",
    "An output of one pass of bubble sort that has k left-to-right maxima has 2ᵏ⁻¹ preimages.",
    note="The abstract says this of any permutation. We read it for those that have a preimage, which end in n.",
)
def test_bubble_sort(check):
    check.same_value(Outputs(Bubble), lambda p: fertility(Bubble, p), lambda p: 2 ** (len(ltr_maxima(p)) - 1), up_to=7)
    check.same_set(Outputs(Bubble), Permutations.where(lambda p: p[-1] == len(p), "the last entry n"), up_to=8)


@claim(
    "inversion-sequences",
    "The inversion sequences that avoid 312, which is 201 with letters from 0, are counted by 1, 2, 6, 24, 118, 674, … "
    "(A263777).",
)
def test_inversion_sequences(check):
    check.counts(Av("312", on=Inversion), [1, 2, 6, 24, 118, 674, 4306, 29990, 223668, 1763468])
