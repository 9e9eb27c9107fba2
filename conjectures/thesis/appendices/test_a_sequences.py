"""Appendix A: the index of OEIS sequences."""

from itertools import accumulate
from math import prod

import sympy

from pam import RGF, Ascent, Cayley, claim
from pam.algebra.sequences import OEIS, TRIANGLES
from pam.algebra.series import C, coefficients, t
from pam.combinatorics import Motzkin, Schroeder


@claim(
    "appendix-A",
    "Each OEIS entry that the index describes is that sequence: the powers of 2; the Catalan, Bell, central "
    "polygonal, Fubini, Motzkin, large Schröder and Fishburn numbers; the Fibonacci numbers of odd index; the fourth "
    "convolution and the binomial transform of the Catalan numbers, and their twice-iterated partial sums less n; the "
    "Catalan triangle and its reversed rows; and the Catalan polynomials.",
    note="The entries without a name are checked where the thesis cites them: Tables 3.2, 3.3 and 6.1, Theorem 3.15 "
    "and Appendix B.",
    slip="The index leaves out A226316 and A005183, which Chapter 8 cites.",
)
def test_names(check):
    bound = check.bound()
    catalans, fourth = coefficients(C, bound), coefficients(C**4, bound)
    twice_summed = list(accumulate(accumulate(catalans)))
    transform = coefficients(t / (1 - t) * C.subs(t, t / (1 - t)), bound)
    meanings = {
        "A000079": lambda n: prod([2] * n),
        "A000108": catalans.__getitem__,
        "A000124": lambda n: 1 + sum(range(n + 1)),
        "A001519": lambda n: coefficients(t / (1 - t - t**2), 2 * n)[2 * n - 1],
        "A002057": fourth.__getitem__,
        "A007317": transform.__getitem__,
        "A294790": lambda n: twice_summed[n] - n,
    }
    for number in check.each("sequence", meanings):
        check.same_terms(OEIS[number], meanings[number])
    counted = {"A000110": RGF, "A000670": Cayley, "A001006": Motzkin, "A006318": Schroeder, "A022493": Ascent}
    for number in check.each("sequence", counted):
        check.counts(counted[number], OEIS[number])
    check.same_terms(TRIANGLES["A009766"], lambda n: list(accumulate([*TRIANGLES["A009766"](n - 1), 0])))
    check.same_terms(TRIANGLES["A033184"], lambda n: TRIANGLES["A009766"](n - 1)[::-1])

    def catalan_polynomial(n):
        return sympy.Poly(
            sympy.expand(t ** sympy.Rational(n - 1, 2) * sympy.chebyshevu(n - 1, 1 / (2 * sympy.sqrt(t)))), t
        )

    check.same_terms(TRIANGLES["A115139"], lambda n: catalan_polynomial(n).all_coeffs()[::-1])
