"""Section 5.3.3: the restricted growth functions (RGFs) that avoid 12321 or 12312, and their repeated maxima."""

from math import comb

from pam import RGF, Av, Word, avoids, claim, correction, erratum
from pam.algebra.sequences import catalan, narayana, narayana_sum
from pam.combinatorics import ltr_maxima
from pam.logic import INPUT, every, implies, ltr_maximum, no, repeat, some
from pam.theory.rgf_maps import from_321_avoider, repeated_maxima, repeats, to_321_avoider, without_repeated_maxima


def is_repeated_maximum(x):
    return ltr_maximum(x) & repeat(x)


def no_repeated_maxima(words):
    return words.where(no(is_repeated_maximum), "no repeated maximum")


def maxima(word):
    return len(ltr_maxima(word))


def catalan_sum(length):
    return sum(comb(length - 1, k) * catalan(k) for k in range(length))


AVOIDERS = Av("12321", on=RGF)
REDUCED = no_repeated_maxima(AVOIDERS)


@claim(
    "section-5.3-deleting-maxima",
    "121311245246 has no repeated maximum; without its left-to-right maxima it is 111224, which is not a restricted "
    "growth function.",
)
def test_deleting_maxima(check):
    check.example("it has no repeated maximum", "121311245246" in no_repeated_maxima(RGF))
    check.example("the word without its maxima", repeats("121311245246"), "111224")
    check.example("111224 is an RGF", "111224" in RGF, False)


@claim(
    "lemma-5.20",
    "A restricted growth function with no repeated maximum avoids 12321 iff deleting its left-to-right maxima leaves "
    "a weakly increasing word.",
    proved=True,
)
def test_characterization(check):
    check.equivalent(no_repeated_maxima(RGF), AVOIDERS, INPUT.among(lambda x: ~ltr_maximum(x)).avoids("21"))


MAP = claim(
    "section-5.3-map-to-321-avoiders",
    "For a word R in RGF(12321) with no repeated maximum, form π(R) by adding 0, 1, 2, … to the letters that are not "
    "left-to-right maxima, and filling the other places with the unused values in increasing order. This is a "
    "length-preserving bijection to Av(321) that keeps the number of left-to-right maxima. For example, 121314234 "
    "goes to 351729468.",
)


@MAP
@erratum(
    "false",
    "The domain has cₙ₋₁ words of length n, against cₙ in Av(321): nothing goes to 21, whose preimage 11 has a "
    "repeated maximum.",
    word="21",
)
def test_map(check):
    check.bijection(to_321_avoider, REDUCED, Av("321"), keeps=[(maxima, maxima)])


@MAP
@erratum(
    "false",
    "The last letter of the example 121314234 is a repeated maximum, so that word is outside the domain too.",
    case="the number of repeated maxima in 121314234",
)
def test_example_of_the_map(check):
    check.example("the number of repeated maxima in 121314234", len(repeated_maxima("121314234")), 0)


def without_first_place(r):
    """π(R), with the same increasing sequence S, on the places after the first."""
    spread = [x + j for j, x in enumerate(repeats(r))]
    low, high = iter(spread), (x for x in range(1, 2 * len(r)) if x not in spread)
    return Word([next(low if r.index(x) < i else high) for i, x in enumerate(r) if i])


@correction(
    "section-5.3-map-to-321-avoiders",
    "The rule for π(R) is a bijection from RGFₙ(1221) to Avₙ(321) that keeps the number of left-to-right maxima, and "
    "takes 121314234 to 351729468. If the first place is dropped before the filling, it is a bijection from the "
    "members of RGFₙ₊₁(12321) with no repeated maximum to Avₙ(321), with one left-to-right maximum fewer.",
)
def test_map_corrected(check):
    domain = Av("1221", on=RGF)
    check.bijection(to_321_avoider, domain, Av("321"), inverse=from_321_avoider, keeps=[(maxima, maxima)])
    check.example("121314234 is in the domain", "121314234" in domain)
    check.example("its repeats", repeats("121314234"), "11234")
    check.example("its image", to_321_avoider("121314234"), "351729468")
    one_fewer = (lambda r: maxima(r) - 1, maxima)
    check.bijection(without_first_place, REDUCED, Av("321"), shift=-1, keeps=[one_fewer])


@claim(
    "section-5.3-announced-bijections",
    "RGFₙ(12321) is in bijection with Avₙ(321).",
    slip="The opening paragraph announces a like link between RGF(12231) and Av(231), where its first sentence and "
    "Remark 5.4 have 12312 and 312.",
)
@erratum(
    "misprint", "The two sets differ in size. The words with no repeated maximum are meant, and one letter longer.", n=4
)
def test_announced_bijection(check):
    check.counts(AVOIDERS, Av("321"))


@correction(
    "section-5.3-announced-bijections",
    "Exactly |Avₙ(321)| members of RGFₙ₊₁(12321) have no repeated maximum.",
)
def test_announced_bijection_corrected(check):
    check.counts(REDUCED, lambda length: Av("321").count(length - 1))


@claim(
    "proposition-5.21", "cₙ members of RGFₙ(12321) have no repeated maximum, and N(n, k) of them have the maximum k."
)
@erratum(
    "misprint",
    "Both indices are one too high: for n = 2 there is only the word 12, against c₂ = 2. The total in Corollary 5.23 "
    "agrees with the shifted count.",
    n=2,
)
def test_reduced_counts(check):
    check.counts(REDUCED, catalan)
    check.distribution(REDUCED, max, narayana)


@correction(
    "proposition-5.21",
    "cₙ₋₁ members of RGFₙ(12321) have no repeated maximum, and N(n − 1, k − 1) of them have the maximum k, where N(0, "
    "0) = 1.",
)
def test_reduced_counts_corrected(check):
    check.counts(REDUCED, lambda n: catalan(n - 1))
    check.distribution(REDUCED, max, lambda n, k: narayana(n - 1, k - 1))


@claim(
    "theorem-5.22",
    "Deleting the repeated maxima of a restricted growth function leaves a restricted growth function, which avoids "
    "12321 iff the original does.",
    proved=True,
)
def test_removing_repeated_maxima(check):
    with check.as_printed():
        check.for_all(RGF, lambda r: without_repeated_maxima(r) in RGF)
        check.equivalent(RGF, AVOIDERS, lambda r: avoids(without_repeated_maxima(r), "12321"))
    rest = INPUT.among(lambda x: ~is_repeated_maximum(x))

    def has_copy_before(y, x):
        return some(lambda copy: (copy == y) & rest.before(copy, x))

    # y ranges over the original, which has every value below x.
    check.for_all(RGF, every(lambda x, y: implies(rest.has(x) & (y < x), has_copy_before(y, x))))
    check.equivalent(RGF, AVOIDERS, rest.avoids("12321"))


@claim(
    "corollary-5.23",
    "For n ≥ 1, |RGFₙ₊₁(12321)| = Σₖ binom(n, k)cₖ, and Σⱼ binom(n, j)N(j, k), over k ≤ j ≤ n, of them have the "
    "maximum k.",
    note="The bound in the verdict is on the length of the words, which is n + 1 here.",
)
@erratum(
    "misprint",
    "RGF₂(12321) has the word 12, with maximum 2, where the sum for n = 1 and k = 2 is empty. The sum counts the "
    "words with maximum k + 1, as in Corollary 5.18.",
    n=1,
)
def test_enumeration(check):
    check.counts(AVOIDERS, catalan_sum, start=2)
    check.same_terms(
        lambda n: [AVOIDERS.where(lambda r: max(r) == k).count(n + 1) for k in range(1, n + 2)],
        lambda n: [narayana_sum(n, k) for k in range(1, n + 2)],
        like=RGF,
        what="the number of words with each maximum k = 1, …, n + 1",
    )


@correction(
    "corollary-5.23",
    "For n ≥ 1, |RGFₙ₊₁(12321)| = Σₖ binom(n, k)cₖ, and Σⱼ binom(n, j)N(j, k), over k ≤ j ≤ n, of them have the "
    "maximum k + 1, where N(0, 0) = 1.",
)
def test_enumeration_corrected(check):
    check.counts(AVOIDERS, catalan_sum, start=2)
    check.distribution(AVOIDERS, lambda r: max(r) - 1, lambda length, k: narayana_sum(length - 1, k), start=2)


@claim(
    "remark-5.4",
    "The members of RGFₙ₊₁(12312) with no repeated maximum are in bijection with Avₙ(312), whose members are "
    "determined by the places and values of their left-to-right maxima; and |RGFₙ₊₁(12312)| = Σₖ binom(n, k)cₖ.",
    note="The remark gives no map and no lengths for its bijection, so the two sets are counted, at the lengths n + 1 "
    "and n that its formula needs.",
)
def test_pattern_12312(check):
    def skeletons(n):
        return len({tuple((p.index(x), x) for x in ltr_maxima(p)) for p in Av("312").of_length(n)})

    reduced = no_repeated_maxima(Av("12312", on=RGF))
    check.counts(reduced, lambda n: Av("312").count(n - 1))
    check.counts(Av("312"), skeletons)
    check.counts(Av("12312", on=RGF), catalan_sum)
    with check.refuted("No such bijection keeps the length, for the same reason that Proposition 5.21 fails.", n=2):
        check.counts(reduced, Av("312"))
