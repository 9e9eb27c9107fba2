"""Appendix B: the classes Sort(σ) with two basis elements, and their generating functions."""

from pam import Permutations, Sort, avoids, claim, contains, correction, erratum
from pam.algebra.sequences import OEIS, identify
from pam.algebra.series import coefficients, t
from pam.combinatorics import hat
from pam.harness.tables import numbers, read_table
from pam.theory.rational import av_132_function

ROWS = read_table(__file__, "appendix_b.tsv")
ROW_OF = {sigma: row for row in ROWS for sigma in row["patterns"].split(",")}


def function(row):
    top, bottom = (sum(c * t**i for i, c in enumerate(numbers(row[part]))) for part in ("numerator", "denominator"))
    return top / bottom


APPENDIX = claim(
    "appendix-B",
    "The σ up to length 6 for which Sort(σ) is a class with two basis elements are the ones listed, and the "
    "generating function, the first ten counts and the OEIS entry of each Sort(σ) are as printed.",
    note="Each function is compared with the machine's counts, and exactly with Mansour and Vainshtein's recursion "
    "for Av(132, R(σ)). The series start at n = 0, as in the table of notations. The lists are compared with the σ "
    "for which σ̂ contains 231 and R(σ) avoids 132, so their completeness rests on Theorem 3.6 and Corollary 3.9.",
)


@APPENDIX
def test_lists_are_complete(check):
    due = [str(s) for s in Permutations.up_to(6, start=2) if contains(hat(s), "231") and avoids(s.reverse(), "132")]
    check.example(
        "the listed σ are all the σ with such a basis",
        sorted(sigma for row in ROWS for sigma in row["patterns"].split(",")),
        sorted(due),
    )


@APPENDIX
def test_terms(check):
    for sigma in check.each("sigma", ROW_OF):
        check.counts(Sort(sigma), numbers(ROW_OF[sigma]["terms"]))
    for row in (row for row in ROWS if row["oeis"] != "-"):
        check.example(row["oeis"], OEIS[row["oeis"]] in [sequence for sequence, _ in identify(numbers(row["terms"]))])


def check_functions(check, sigmas, replaced):
    functions = {sigma: replaced.get(ROW_OF[sigma]["patterns"], function(ROW_OF[sigma])) for sigma in sigmas}
    series = check.cached(lambda function: coefficients(function, 30))
    for sigma in check.each("sigma", functions):
        # Counting to n = 30 takes seconds for each of the longer σ.
        check.counts(Sort(sigma), series(functions[sigma]).__getitem__, up_to=30 if len(sigma) <= 4 else None)
        check.identity("the generating function", functions[sigma], av_132_function(sigma[::-1]))


@APPENDIX
@erratum(
    "misprint",
    "The function printed for 621354 and 621435 expands to 1 + t + 2t² + 5t³ + 14t⁴ + 41t⁵ + …, not to the terms "
    "beside it, which are right. It is the function P of Av(132, 45312), one step short in the recursion: the right "
    "one is 1/(1 − tP).",
    sigma="621354",
    n=5,
)
def test_functions(check):
    # The correction checks the other rows as printed.
    check_functions(check, ["621354", "621435"], {})


@correction(
    "appendix-B",
    "For 621354 and 621435 the function is (1 − 2t)²(1 − 3t + t²)/(1 − 8t + 23t² − 28t³ + 12t⁴ − t⁵). The rest stands.",
)
def test_functions_corrected(check):
    denominator = 1 - 8 * t + 23 * t**2 - 28 * t**3 + 12 * t**4 - t**5
    corrected = (1 - 2 * t) ** 2 * (1 - 3 * t + t**2) / denominator
    check_functions(check, ROW_OF, {"621354,621435": corrected})
    check.identity("the printed function is P", function(ROW_OF["621354"]), av_132_function("45312"))
    check.identity("the corrected function is 1/(1 − tP)", corrected, 1 / (1 - t * function(ROW_OF["621354"])))
