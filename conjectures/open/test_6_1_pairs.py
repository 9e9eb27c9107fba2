"""Open Problem 6.1, and the pairs of Table 6.1 that the thesis leaves unsolved."""

from pam import Sort, claim
from pam.algebra.sequences import OEIS
from pam.theory.rules import RULE_123_312


@claim(
    "open-problem-6.1",
    "Prove directly that the rule of Theorem 6.23 gives the binomial transform of the Catalan numbers. Tested: the "
    "sizes of its levels.",
    known="It follows from a bijection with partial permutations, which the thesis cites.",
)
def test_levels(check):
    check.same_terms(RULE_123_312.count, OEIS["A007317"])


@claim(
    "sort-132-213-and-213-312",
    "Sort(132, 213) and Sort(213, 312) have the same counts.",
    known="Eight equal terms (Table 6.1).",
    proved=True,
)
def test_two_pairs(check):
    check.counts(Sort("132,213"), Sort("213,312"), up_to=40)
