"""The end of Section 6.4: Sort(123, 132) by its first entry, and the ballot numbers b(n, k)."""

from collections import Counter
from itertools import pairwise
from math import comb

from pam import Av, Sort, claim
from pam.algebra.sequences import TRIANGLES, ballot, catalan
from pam.combinatorics import descents, first_element_decomposition, is_increasing, lies_above
from pam.harness.tables import numbers, read_table
from pam.theory.named_patterns import XI

SORTABLE = Sort("123,132")
SECOND_IS_1 = Av(XI, "4213,3214,2314,1324").where(lambda p: p[1:2] == (1,), "π₂ = 1")


def shape(p):
    alpha = first_element_decomposition(p).heads[2:]
    return len(alpha), [*descents(alpha), len(alpha)][0]


def reversed_ballot(n, k):
    return ballot(n, n + 1 - k)


@claim(
    "section-6.4-first-entry",
    "b(n, k) members of Sortₙ(123, 132) start with k, where the ballot numbers b(n, k) form the Catalan triangle "
    "A009766. Its reversed rows are A033184.",
)
def test_first_entry(check):
    check.distribution(SORTABLE, lambda p: p[0], ballot)
    check.same_terms(lambda n: TRIANGLES["A009766"](n - 1)[::-1], TRIANGLES["A033184"])


@claim(
    "lemma-6.18",
    "With b̃(s, i) = b(s, s + 1 − i): (1) Σᵢ b̃(s, i) binom(n − 1 − s + i, i) = b(n, s + 1), summed over 1 ≤ i ≤ s; "
    "(2) 1 + Σₛ b(n, s + 1) = cₙ, summed over 1 ≤ s < n.",
    note="Part 1 states no range for s. It is checked for 1 ≤ s < n, where b(n, s + 1) is defined.",
)
def test_ballot_identities(check):
    check.same_terms(
        lambda n: [sum(reversed_ballot(s, i) * comb(n - 1 - s + i, i) for i in range(1, s + 1)) for s in range(1, n)],
        lambda n: [ballot(n, s + 1) for s in range(1, n)],
    )
    check.same_terms(lambda n: 1 + sum(ballot(n, s + 1) for s in range(1, n)), catalan)


@claim(
    "figure-6.2",
    "The first seven rows of the ballot numbers b(n, k) are as printed, and b(n, k) = b(n − 1, 1) + … + b(n − 1, k) "
    "for n ≥ 2, with b(n − 1, n) = 0.",
)
def test_triangle(check):
    printed = {int(row["n"]): numbers(row["terms"]) for row in read_table(__file__, "figure_6_2.tsv")}
    check.table(printed, lambda n: [ballot(n, k) for k in range(1, n + 1)])
    check.same_terms(
        lambda n: [ballot(n, k) for k in range(1, n + 1)],
        lambda n: [sum(ballot(n - 1, i) for i in range(1, k + 1)) for k in range(1, n + 1)],
        start=2,
    )


@claim(
    "theorem-6.19",
    "Let hₙ count the π of length n in Av(ξ, *213) with π₂ = 1, and gₙ those in Sort(123, 132) with at least two "
    "left-to-right minima and B₁ empty. Then h₁ = g₁ = 0, and for n ≥ 1: (1) hₙ₊₁ = cₙ; (2) gₙ₊₁ = cₙ₊₁ − cₙ; (3) "
    "|Sortₙ(123, 132)| = cₙ.",
    note="The refined count in the proof of part 1 is checked too: b(s, s + 1 − i) binom(n − 1 − s + i, i) of the "
    "hₙ₊₁ permutations have the shape of Figure 6.3 with given s ≥ 1 and i.",
    slip="In part 1 of the proof, Bⱼ stands for Aⱼ, and the increasing permutation for 2134…. For an increasing α it "
    "sets i = n − 1, where its count needs i = s; and it fills the blocks up to Aᵢ, where its count needs Aᵢ₊₁. In "
    "the sums of part 3, n stands for the index k.",
)
def test_enumeration(check):
    check.counts(SECOND_IS_1, lambda n: catalan(n - 1) if n > 1 else 0)
    check.counts(SORTABLE.where(lambda p: len(p) > 1 and p[0] > p[1]), lambda n: catalan(n) - catalan(n - 1))
    check.counts(SORTABLE, catalan)
    with check.aside():
        # The proof's refined count, by the number s of entries αⱼ and the place i of their first descent.
        check.same_terms(
            lambda n: Counter(shape(p) for p in SECOND_IS_1.of_length(n + 1) if p[0] > 2),
            lambda n: {
                (s, i): reversed_ballot(s, i) * comb(n - 1 - s + i, i) for s in range(1, n) for i in range(1, s + 1)
            },
            like=SECOND_IS_1,
        )
        # The known fact that the proof calls on.
        check.distribution(Av("213"), lambda alpha: [*descents(alpha), len(alpha)][0], reversed_ballot)


@claim(
    "figure-6.3",
    "Write a member of Av(ξ, *213) with π₂ = 1 as k1A₁α₁A₂α₂…αₛAₛ₊₁, with the αⱼ below k and the blocks Aⱼ above it. "
    "Let α₁…αₛ have its first descent at i, or let i = s if it has none. Then each block is increasing and lies above "
    "all later ones, and those after Aᵢ₊₁ are empty.",
)
def test_shape(check):
    def has_the_shape(p):
        blocks, (_, i) = first_element_decomposition(p).blocks[1:], shape(p)
        filled = [block for block in blocks if block]
        return (
            all(map(is_increasing, blocks))
            and all(lies_above(*pair) for pair in pairwise(filled))
            and not any(blocks[i + 1 :])
        )

    check.for_all(SECOND_IS_1, has_the_shape)
