"""Closed forms that `pam guess` finds for three patterns of length 4 that the thesis leaves unsolved."""

from sympy import sqrt

from pam import Sort, claim
from pam.algebra.series import t

KNOWN = "Eleven terms (Appendix C), and no formula."


@claim(
    "sort-1234-generating-function",
    "The generating function of Sort(1234), from n = 0, is (2 − 5t + 7t² − 6t³ − t(1 + t)√(1 − 4t))/(2(1 − t)⁴).",
    known=KNOWN,
    proved=True,
)
def test_1234(check):
    function = (2 - 5 * t + 7 * t**2 - 6 * t**3 - t * (1 + t) * sqrt(1 - 4 * t)) / (2 * (1 - t) ** 4)
    check.generating_function(Sort("1234"), function, constant=1, up_to=50)


@claim(
    "sort-1243-generating-function",
    "The generating function of Sort(1243), from n = 0, is (2 − 5t + 2t² − t√(1 − 4t))/(2(1 − 2t)²).",
    known=KNOWN,
    proved=True,
)
def test_1243(check):
    check.generating_function(
        Sort("1243"), (2 - 5 * t + 2 * t**2 - t * sqrt(1 - 4 * t)) / (2 * (1 - 2 * t) ** 2), constant=1, up_to=50
    )


@claim(
    "sort-1324-generating-function",
    "The generating function of Sort(1324), from n = 0, is (2 − 3t − t² − t√(1 − 6t + 5t²))/(2(1 − t)(1 − 2t)).",
    known=KNOWN,
)
def test_1324(check):
    function = (2 - 3 * t - t**2 - t * sqrt(1 - 6 * t + 5 * t**2)) / (2 * (1 - t) * (1 - 2 * t))
    check.generating_function(Sort("1324"), function, constant=1, up_to=50)
