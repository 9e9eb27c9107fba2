"""Section 3.5: what is known of the patterns of length 3 and 4, and of the Wilf classes."""

from pam import Ascent, Av, Permutations, Sort, claim, contains, correction, erratum
from pam.algebra.sequences import OEIS, catalan
from pam.combinatorics import hat
from pam.harness.tables import numbers, read_table
from pam.theory.rational import av_132_function


@claim(
    "section-3.5-short-patterns",
    "Among patterns of length 2 only 21 gives a non-class; among those of length 3 only 321 gives a class, Av(132, "
    "123).",
    proved=True,
    finite=True,
)
def test_short_patterns(check):
    for sigma in check.each("sigma", Permutations.up_to(3, start=2)):
        (check.is_class if str(sigma) in ("12", "321") else check.not_class)(Sort(sigma))
    check.same_set(Sort("321"), Av("132", "123"))


@claim("section-3.5-ascent-sequences", "Sort(132) is Wilf-equivalent to the ascent sequences that avoid 312 and 321.")
def test_sort_132_and_ascent_sequences(check):
    check.counts(Sort("132"), Av("312", "321", on=Ascent))


@claim("section-3.5-guess", "Sort(321) seems to be Wilf-equivalent to the ascent sequences that avoid 312.")
@erratum(
    "misprint", "The counts already differ at n = 3. Sort(312) is meant, as the entry A202062 in Table 3.3 shows.", n=3
)
def test_guess(check):
    check.counts(Sort("321"), Av("312", on=Ascent))


@correction("section-3.5-guess", "Sort(312) seems to be Wilf-equivalent to the ascent sequences that avoid 312.")
def test_guess_corrected(check):
    check.counts(Sort("312"), Av("312", on=Ascent))


@claim(
    "table-3.3", "The counts of Sort(213), Sort(231) and Sort(312) for n ≤ 10 are as printed; the last match A202062."
)
def test_table(check):
    rows = {row["sigma"]: row for row in read_table(__file__, "table_3_3.tsv")}
    for sigma in check.each("sigma", rows):
        check.counts(Sort(sigma), numbers(rows[sigma]["terms"]))
    check.example("A202062", [OEIS[rows["312"]["oeis"]](n) for n in range(1, 11)], numbers(rows["312"]["terms"]))


def class_functions(k):
    """The generating functions of the classes Sort(σ) with |σ| = k, by Theorems 3.1 and 3.6."""
    if k == 2:
        return {av_132_function("132")}
    # Every σ that contains 231 gives Av(132), so one of them stands for all.
    one_with_231 = next((s for s in Permutations.of_length(k) if contains(s, "231") and contains(hat(s), "231")), None)
    patterns = [*Av("231").of_length(k), *filter(None, [one_with_231])]
    return {av_132_function(sigma.reverse()) for sigma in patterns if contains(hat(sigma), "231")}


@claim(
    "section-3.5-wilf-classes",
    "The classes Sort(σ) fall into 1, 1, 2, 5, 11, 25, 55, 126, 283 Wilf classes for |σ| = 2, …, 10.",
    note="Counted by comparing the exact generating functions of Av(132, R(σ)) over the σ for which σ̂ contains 231, "
    "so this rests on Theorem 3.6 and Corollary 3.9, and for |σ| = 2 on Section 3.1.",
)
def test_wilf_classes(check):
    check.table(dict(enumerate([1, 1, 2, 5, 11, 25, 55, 126, 283], 2)), lambda k: len(class_functions(k)))


SIXES = Permutations.where(lambda sigma: len(sigma) == 6 and contains(hat(sigma), "231"))


CATALAN_CLASS = claim(
    "section-3.5-catalan-class",
    "Of the 11 Wilf classes of classes Sort(σ) with |σ| = 6, the one with Sort(σ) = Av(132) consists of the σ that "
    "contain 132.",
    note="By Theorem 3.6, such a class is Av(132) iff it has all 132 members of Av₆(132).",
)


def is_catalan(sigma):
    return Sort(sigma).count(6) == catalan(6)


@CATALAN_CLASS
@erratum("misprint", "It is R(σ), not σ, that must contain 132.", sigma="234156")
def test_catalan_class_has_no_others(check):
    avoiding = SIXES & Av("132")
    check.for_all_patterns(
        avoiding, lambda sigma: not is_catalan(sigma), start=6, otherwise="σ avoids 132, yet Sort(σ) = Av(132)"
    )


@CATALAN_CLASS
@erratum("misprint", "It is R(σ), not σ, that must contain 132.", sigma="321465")
def test_catalan_class_has_them_all(check):
    containing = SIXES - Av("132")
    check.for_all_patterns(
        containing, is_catalan, start=6, otherwise="σ contains 132, yet the class Sort(σ) is smaller than Av(132)"
    )


@correction(
    "section-3.5-catalan-class",
    "For |σ| = 6, a class Sort(σ) is Av(132) iff R(σ) contains 132; the other classes have ten generating functions "
    "among them.",
)
def test_catalan_class_corrected(check):
    # Sort(σ) ⊆ Av(132) by Theorem 3.6, and the two can first differ at length 6.
    stated = {sigma: contains(sigma.reverse(), "132") for sigma in SIXES.of_length(6)}
    check.table(stated, lambda sigma: set(Sort(sigma).of_length(6)) == set(Av("132").of_length(6)))
    check.example(
        "the number of functions among the other σ",
        len({av_132_function(s.reverse()) for s in stated if not stated[s]}),
        10,
    )
