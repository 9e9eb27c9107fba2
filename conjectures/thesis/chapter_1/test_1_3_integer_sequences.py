"""Section 1.3: Cayley permutations, restricted growth functions and (modified) ascent sequences, all from 1."""

from itertools import combinations, permutations

from sympy.utilities.iterables import multiset_partitions

from pam import RGF, Ascent, Cayley, Modified, Word, claim, correction, erratum
from pam.algebra.sequences import OEIS
from pam.combinatorics import Listed, ascents, modify, unmodify
from pam.theory.fishburn import Fishburn, phi, phi_prime


def set_partitions(n):
    return (tuple(map(tuple, blocks)) for blocks in multiset_partitions(list(range(1, n + 1))))


def blocks_of(x):
    return tuple(tuple(i for i, letter in enumerate(x, 1) if letter == value) for value in range(1, max(x) + 1))


@claim(
    "section-1.3-cayley-permutations",
    "Cayley permutations encode the ordered set partitions, with i in the block numbered xᵢ, and are counted by the "
    "Fubini numbers; the 1, 3 and 13 of lengths 1, 2 and 3 are as printed.",
)
def test_cayley_permutations(check):
    ballots = Listed("ballots", lambda n: (b for blocks in set_partitions(n) for b in permutations(blocks)), Cayley)
    check.bijection(blocks_of, Cayley, ballots)
    check.counts(Cayley, OEIS["A000670"])
    listed = "1 11 12 21 111 112 121 122 123 132 211 212 213 221 231 312 321"
    check.example("the Cayley permutations up to length 3", list(Cayley.up_to(3)), listed.split())


@claim(
    "section-1.3-standardization",
    "A word x is order isomorphic to exactly one Cayley permutation, std(x); and std(1381365) = 1251243.",
    note="Existence is checked on the ascent sequences, some of which skip values. Uniqueness is checked as: no two "
    "Cayley permutations are order isomorphic.",
)
def test_standardization(check):
    def comparisons(x):
        return "".join(["<" if a < b else ">" if a > b else "=" for a, b in combinations(x, 2)])

    check.example("std(1381365)", Word("1381365").standardize(), "1251243")
    check.for_all(Ascent, lambda x: x.standardize() in Cayley and comparisons(x.standardize()) == comparisons(x))
    check.same_terms(lambda n: len(set(map(comparisons, Cayley.of_length(n)))), OEIS["A000670"], like=Cayley)


@claim(
    "section-1.3-growth-functions",
    "Restricted growth functions are Cayley permutations, encode the set partitions and are counted by the Bell "
    "numbers.",
)
def test_restricted_growth_functions(check):
    check.subset(RGF, Cayley)
    check.bijection(blocks_of, RGF, Listed("set partitions", set_partitions, RGF))
    check.counts(RGF, OEIS["A000110"])


@claim(
    "section-1.3-fishburn-numbers",
    "Ascent sequences, and the permutations that avoid 𝔣 = (231, {1}, {1}), are counted by the Fishburn numbers.",
)
def test_fishburn_numbers(check):
    check.counts(Ascent, OEIS["A022493"])
    check.counts(Fishburn, OEIS["A022493"])


@claim(
    "section-1.3-modified-sequences",
    "ω is a bijection from the ascent sequences to the modified ones, which are Cayley permutations; "
    "12124 is an ascent sequence but no Cayley permutation, and ω(12124) = 13124.",
)
def test_modified_sequences(check):
    check.bijection(modify, Ascent, Modified, inverse=unmodify)
    check.subset(Modified, Cayley)
    check.example("the families of 12124", ("12124" in Ascent, "12124" in Cayley), (True, False))
    check.example("ω(12124)", modify("12124"), "13124")


def by_recursion(is_raised):
    def words(n):
        if n == 1:
            return [Word("1")]
        return [
            Word([*(x + (a > y[-1] and is_raised(x, a)) for x in y), a])
            for y in words(n - 1)
            for a in range(1, max(y[-1], 2 + len(ascents(y))) + 1)
        ]

    return Listed("the recursion's words", words, Modified)


@claim(
    "section-1.3-recursion",
    "The modified ascent sequences of length n ≥ 2 are the words ya with a ≤ b, and y′a with b < a ≤ 2 + asc(y), "
    "where y is one of length n − 1, b is its last letter, and y′ is y with 1 added to each entry that is at most a.",
)
@erratum(
    "misprint",
    "The inequality is reversed: from y = 1 and a = 2 the rule makes 22, and it never makes the modified ascent "
    "sequence 12.",
    word="12",
)
def test_recursion(check):
    check.same_set(Ascent.image(modify, "ω"), by_recursion(lambda x, a: x <= a))


@correction("section-1.3-recursion", "The recursion holds when y′ is y with 1 added to each entry that is at least a.")
def test_recursion_corrected(check):
    check.same_set(Ascent.image(modify, "ω"), by_recursion(lambda x, a: x >= a))


@claim(
    "figure-1.2",
    "φ is a bijection from the ascent sequences to the permutations that avoid 𝔣 = (231, {1}, {1}), and φ = φ′ ∘ ω.",
    note="The thesis cites φ and φ′ without defining them. Here φ(x) inserts 1, 2, …, n in turn, i going into the "
    "xᵢ-th gap from the left among those where it creates no 𝔣; and φ′(x) lists the positions of x by increasing "
    "value, those of equal values from right to left.",
)
def test_diagram(check):
    check.bijection(phi, Ascent, Fishburn)
    check.same_value(Ascent, lambda x: phi_prime(modify(x)), phi)
