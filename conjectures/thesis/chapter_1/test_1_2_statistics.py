"""Section 1.2: symmetries, inversions, records, inflations, and the direct and skew sums ⊕ and ⊖."""

from pam import Av, Permutations, Word, claim, correction, erratum
from pam.combinatorics import (
    Pattern,
    ascents,
    direct_sum,
    inflate,
    inversions,
    lies_above,
    ltr_min_decomposition,
    ltr_minima,
    skew_sum,
    sum_components,
)
from pam.logic import INPUT, every, iff, ltr_maximum, ltr_minimum, maximum, minimum, no


@claim(
    "section-1.2-symmetries", "x contains y iff O(x) contains O(y), for O the inverse, the reverse or the complement."
)
def test_symmetries(check):
    symmetries = [*map(check.cached, (Word.inverse, Word.reverse, Word.complement))]
    for y in check.patterns(Permutations, name="y"):
        for symmetry in symmetries:
            check.same_set(Av(y).image(symmetry), Av(symmetry(y)))


@claim("section-1.2-inversions", "The inversions of x are its occurrences of 21.")
def test_inversions(check):
    descent = Pattern("21")
    check.same_value(Permutations, inversions, lambda x: [(i + 1, j + 1) for i, j in descent.occurrences(x)])


@claim(
    "section-1.2-records",
    "The last left-to-right minimum of a permutation of length n is 1, and the last left-to-right maximum is n.",
    slip="With t left-to-right minima, the blocks between two of them are B₁, …, Bₜ₋₁; the definition lets the index "
    "run to n − 1.",
    proved=True,
)
def test_last_records(check):
    check.for_all(Permutations, every(lambda x: iff(INPUT.among(ltr_minimum).last(x), minimum(x))))
    check.for_all(Permutations, every(lambda x: iff(INPUT.among(ltr_maximum).last(x), maximum(x))))


def check_example(check, x, heads, blocks):
    check.example("the ascents", ascents(x), [1, 3, 5, 6, 8])
    check.example("the consecutive ascents", [i for i in ascents(x) if x[i] == x[i - 1] + 1], [5])
    check.example("the minima", ltr_minima(x), "41")
    check.example("the blocks", ltr_min_decomposition(x).blocks, blocks)
    check.example("the pair (m₁, m₂)", tuple(ltr_min_decomposition(x).heads), heads)


EXAMPLE = claim(
    "example-1.2",
    "The permutation 471823769 has the ascents 1, 3, 5, 6, 8, of which 5 is consecutive, the left-to-right minima "
    "4 and 1, and m₁ = 1, B₁ = 7, m₂ = 1, B₂ = 823769.",
)


@EXAMPLE
@erratum(
    "misprint",
    "The word repeats 7 and lacks 5, so it is no permutation.",
    case="the number of different entries in 471823769",
)
def test_example_is_a_permutation(check):
    check.example("the number of different entries in 471823769", len(set(Word("471823769"))), 9)


@EXAMPLE
@erratum("misprint", "Its first left-to-right minimum m₁ is 4, not 1.", case="the pair (m₁, m₂)")
def test_example(check):
    check_example(check, Word("471823769"), (1, 1), ["7", "823769"])


@correction(
    "example-1.2",
    "The permutation 471823659 has the ascents 1, 3, 5, 6, 8, of which 5 is consecutive, and m₁ = 4, B₁ = 7, m₂ = 1, "
    "B₂ = 823659.",
)
def test_example_corrected(check):
    check.example("471823659 is a permutation", "471823659" in Permutations)
    check_example(check, Word("471823659"), (4, 1), ["7", "823659"])


@claim("section-1.2-inflation", "The 3-inflation of 45132 at the entry 3 is 6713452.")
def test_inflation(check):
    check.example("the inflation", inflate("45132", 3, 3), "6713452")


@claim(
    "section-1.2-sums", "x ⊕ y is an occurrence of x followed by one of y wholly above it; in x ⊖ y it is wholly below."
)
def test_sums(check):
    def is_sum(w, x, y, above):
        left, right = w[: len(x)], w[len(x) :]
        placed = lies_above(right, left) if above else lies_above(left, right)
        return w in Permutations and placed and (left.standardize(), right.standardize()) == (x, y)

    @check.cached
    def add_up(x, y):
        return is_sum(direct_sum(x, y), x, y, True) and is_sum(skew_sum(x, y), x, y, False)

    def parts_add_up(both):
        return all(add_up(both[:i].standardize(), both[i:].standardize()) for i in range(1, len(both)))

    # Every pair x, y comes from cutting some decomposable permutation.
    check.for_all(Permutations.where(lambda w: len(sum_components(w)) > 1), parts_add_up)


@claim(
    "section-1.2-layered",
    "The direct sums of decreasing permutations are Av(231, 312), and there are 2ⁿ⁻¹ of length n; "
    "the skew sums of increasing permutations are Av(132, 213).",
)
def test_layered(check):
    def is_layered(word):
        def ends_a_component(z):
            return no(lambda x, y: word.not_after(x, z) & word.before(z, y) & (x > y))

        def same_component(x, y):
            return word.before(x, y) & no(lambda z: word.not_after(x, z) & word.before(z, y) & ends_a_component(z))

        return no(lambda x, y: same_component(x, y) & (x < y))

    check.equivalent(Permutations, Av("231", "312"), is_layered(INPUT))
    check.counts(Av("231", "312"), lambda n: 2 ** (n - 1))
    # Reversing turns a skew sum of increasing permutations into a direct sum of decreasing ones.
    check.equivalent(Permutations, Av("132", "213"), is_layered(INPUT.reverse()))
