"""oeis_terms.tsv holds first terms from oeis.org: © The OEIS Foundation, CC BY-SA 4.0."""

import pytest
import sympy

from pam import InputError
from pam.algebra.sequences import OEIS, TRIANGLES, identify
from pam.algebra.series import C, coefficients, t
from pam.harness.tables import numbers, read_table

PUBLISHED = {row["id"]: row for row in read_table(__file__, "oeis_terms.tsv")}


@pytest.mark.parametrize("number", OEIS)
def test_formula_gives_the_published_terms(number):
    sequence, terms = OEIS[number], numbers(PUBLISHED[number]["terms"])
    assert sequence.offset == int(PUBLISHED[number]["offset"])
    assert [sequence(n) for n, _ in enumerate(terms, sequence.offset)] == terms


@pytest.mark.parametrize("number", TRIANGLES)
def test_triangle_gives_the_published_terms(number):
    terms, first = numbers(PUBLISHED[number]["terms"]), int(PUBLISHED[number]["offset"])
    assert [x for n in range(first, 10) for x in TRIANGLES[number](n)][: len(terms)] == terms


def test_too_few_terms_name_nothing():
    assert identify([1, 2, 5, 14]) == []


@pytest.mark.parametrize(
    "function", [C**3, 1 / (1 - t * C), sympy.exp(t), sympy.sqrt(4 + t), sympy.Symbol("x") / 3], ids=str
)
def test_coefficients_agree_with_sympy(function):
    (x,) = function.free_symbols
    series = sympy.series(function, x, 0, 6).removeO()
    assert coefficients(function, 5) == [series.coeff(x, k) for k in range(6)]


@pytest.mark.parametrize("function", ["1/(1-t)", 1 / t, t * sympy.Symbol("u")], ids=str)
def test_what_is_no_power_series_is_refused(function):
    with pytest.raises(InputError):
        coefficients(function, 3)
