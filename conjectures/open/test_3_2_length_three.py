"""Open Problem 3.2: the 213-, 231- and 312-machines."""

from pam import Ascent, Av, Sort, claim
from pam.algebra.sequences import OEIS
from pam.discovery.statistics import STATISTICS


@claim(
    "open-problem-3.2",
    "Characterize and count Sort(213), Sort(231) and Sort(312). Tested: counting and listing them give the same "
    "numbers.",
    known="Eleven terms of each (Appendix C).",
)
def test_counts(check):
    for sigma in check.each("sigma", ["213", "231", "312"]):
        words = Sort(sigma)
        check.counts(words, lambda n: sum(1 for _ in words.of_length(n)))
    check.note(
        "The atlas has proved equations for the series of Sort(213) and Sort(231), which count them; a conjectured one "
        "for Sort(312); a proved description of Sort(312) by mesh patterns; and a conjectured one of Sort(213). More "
        "terms are in sequences/."
    )


@claim(
    "sort-231-and-a-class",
    "Sort(231) has the same counts as Av(4123, 31524).",
    known="Not in the thesis. First noticed by matching published counts of that class.",
)
def test_sort_231(check):
    check.counts(Sort("231"), Av("4123", "31524"), further=1)


@claim(
    "sort-231-and-a-class-by-statistics",
    "The first entry and the length of the first ascending run are distributed on Sort(231) as n + 1 minus the first "
    "entry and the length of the first descending run are on Av(4123, 31524).",
    known="Not in the thesis. `pam match` finds it, as a lead for a bijection.",
)
def test_sort_231_by_statistics(check):
    def jointly(*names):
        return lambda p: tuple(STATISTICS[name](p) for name in names)

    ones, others = jointly("first", "first_ascending_run"), jointly("first_from_the_top", "first_descending_run")
    check.same_distribution(Sort("231"), ones, Av("4123", "31524"), others)


@claim(
    "sort-312-and-ascent-sequences",
    "Sort(312) has the same counts as the ascent sequences that avoid 312, which are A202062.",
    known="Suggested in Section 3.5 and Table 3.3, from ten terms.",
)
def test_sort_312(check):
    check.counts(Sort("312"), Av("312", on=Ascent), further=1)
    check.counts(Sort("312"), OEIS["A202062"], up_to=27)


@claim(
    "sort-231-is-largest",
    "For n ≥ 4, no σ-machine sorts as many permutations of length n as the 231-machine.",
    known="Section 3.3 says that it seems so.",
)
def test_largest(check):
    last = check.bound(Sort("231"))
    most = [0, *Sort("231").counts(last)]
    for sigma in check.patterns():
        if str(sigma) != "231":
            counts = [0, *Sort(sigma).counts(last)]
            check.same_terms(lambda n: counts[n] < most[n], lambda n: True, start=4, like=Sort(sigma), up_to=last)
