import random
from math import comb, factorial, inf

import pytest
import sympy

from pam import Sort
from pam.algebra.growth import estimate_growth
from pam.algebra.relations import DifferentialEquation, Equation
from pam.algebra.sequences import OEIS
from pam.algebra.series import C, coefficients, t
from pam.discovery.classes import guess_class
from pam.discovery.sequences import affordable_counts, guess

APPENDIX_B = {
    "321": (1 - t) / (1 - 2 * t),
    "3214": (1 - 2 * t) / (1 - 3 * t + t**2),
    "32145": (-3 * t**4 + 9 * t**3 - 12 * t**2 + 6 * t - 1) / ((t - 1) * (t**2 - 3 * t + 1) ** 2),
    "52134": (1 - t) * (2 * t - 1) ** 2 / (t**4 - 9 * t**3 + 12 * t**2 - 6 * t + 1),
    "54123": (1 - 4 * t + 5 * t**2 - 3 * t**3) / (t**4 - 6 * t**3 + 8 * t**2 - 5 * t + 1),
    "32154": (t**2 - 3 * t + 1) / (3 * t**2 - 4 * t + 1),
}
ALGEBRAIC = {
    ("12", 12): C,  # Theorem 3.1
    ("123", 24): (1 - 2 * t + t * C) / (1 - t) ** 2,  # Theorem 4.10
    ("132", 14): 1 + t / (1 - t) * C.subs(t, t / (1 - t)),  # Section 5.2
}


def guess_for(sigma, n):
    return guess([1, *Sort(sigma).counts(n)], 0)


@pytest.mark.parametrize(
    ("sigma", "n"), [*((sigma, 15 if sigma == "32145" else 13) for sigma in APPENDIX_B), *ALGEBRAIC]
)
def test_generating_functions_from_counts_alone(sigma, n):
    found = guess_for(sigma, n)
    expected = APPENDIX_B.get(sigma) or ALGEBRAIC[sigma, n]
    assert coefficients(found.equation.relation.solution(found.series), 40) == coefficients(expected, 40)
    assert found.equation.confirming >= 5


def test_the_quartic_predicts_terms_that_it_was_not_given():
    equation = guess_for("123,231", 24).equation.relation
    assert len(equation.polynomials) == 5
    assert equation.first_failure([1, *Sort("123,231").counts(30)]) is None


@pytest.mark.parametrize(
    ("sigma", "basis"), [("321", "123 132"), ("4213", "132 3124"), ("2341", "132"), ("132,231", "1324 2314")]
)
def test_bases(sigma, basis):
    assert " ".join(map(str, guess_class(Sort(sigma)).basis)) == basis


def test_a_witness_against_being_a_class():
    assert [*map(str, guess_class(Sort("21")).witness)] == ["35241", "3241"]


def test_a_recurrence_for_what_is_not_algebraic():
    found = guess([int(sympy.subfactorial(n)) for n in range(20)], 0)
    assert found.equation is None
    assert found.recurrence.relation.first_failure([int(sympy.subfactorial(n)) for n in range(40)]) is None
    assert found.recurrence.relation.first_failure([1, 0, 1, 2, 9, 45]) == 5


def test_five_spare_terms_are_needed():
    # F = 1/(1 − 3t) takes three coefficients to determine among the equations of degree 1.
    assert guess([3**n for n in range(7)], 0).equation is None
    assert guess([3**n for n in range(8)], 0).equation.confirming == 5


@pytest.mark.parametrize("size", [8, 15, 30, 45])
def test_nothing_is_found_in_primes_or_noise(size):
    noise = random.Random(size)
    for terms in ([*sympy.primerange(sympy.prime(size) + 1)], [noise.randrange(10**6) for _ in range(size)]):
        assert not guess(terms).found_any


def test_leading_zeros_confirm_nothing():
    assert not guess([0] * 5 + list(sympy.primerange(38))).found_any


def test_a_differential_equation():
    # Σ binom(2n, n)²tⁿ is an elliptic integral: t(1 − 16t)F″ + (1 − 32t)F′ − 4F = 0.
    found = guess([comb(2 * n, n) ** 2 for n in range(30)], 0)
    assert found.equation is None
    assert found.differential.relation.polynomials == [[4], [-1, 32], [0, -1, 16]]
    assert found.differential.relation.first_failure([1, 4, 36, 400, 4901, 63504]) == 5


@pytest.mark.parametrize(
    ("terms", "rate"),
    [
        ([comb(3 * n, n) // (2 * n + 1) for n in range(30)], "27/4"),
        ([OEIS["A006318"](n) for n in range(30)], "2*sqrt(2) + 3 ≈ 5.828427"),
        ([int(sympy.fibonacci(n)) + 1 for n in range(30)], "1/2 + sqrt(5)/2 ≈ 1.618034"),
        ([comb(n, n // 2) * (1 - n % 2) for n in range(30)], "2"),
    ],
)
def test_growth_rates_as_algebraic_numbers(terms, rate):
    assert str(guess(terms, 0).rate) == rate


def test_only_rising_ratios_are_faster_than_any_exponential():
    for terms in ([factorial(n) for n in range(1, 13)], [int(sympy.bell(n)) for n in range(1, 21)]):
        assert estimate_growth(terms)[1] == inf
    for sigma in ("12", "21", "231", "213", "312"):
        assert estimate_growth(Sort(sigma).counts(12))[1] < 8


@pytest.mark.parametrize(
    ("sigma", "degree"), [("231", 5), ("213", 6), ("3412", 5), pytest.param("312", 3, marks=pytest.mark.slow)]
)
def test_the_unsolved_machines_get_an_equation_and_no_long_recurrence(sigma, degree):
    found = guess([1, *affordable_counts(Sort(sigma))], 0)
    assert len(found.equation.relation.polynomials) - 1 == degree
    assert found.equation.confirming >= 20
    assert found.recurrence is None


@pytest.mark.parametrize(
    "relation",
    [
        Equation([[0, 0, 0, 1], [0, 0, 0, -1], [0, 0, 0, 0, 1]]),  # t³(tC² − C + 1)
        Equation([[1], [-2], [1, 2], [0, -2], [0, 0, 1]]),  # (tC² − C + 1)²
        DifferentialEquation([[0, 0, 2], [0, 0, -2, 10], [0, 0, 0, -1, 4]]),  # t²(2C + (10t − 2)C′ + (4t² − t)C″)
    ],
)
def test_a_singular_equation_still_tests_the_last_terms(relation):
    terms = [int(sympy.catalan(n)) for n in range(12)]
    assert [relation.first_failure(terms[:length]) for length in range(13)] == [None] * 13
    assert relation.first_failure([*terms[:11], terms[11] + 1]) == 11
    assert relation.first_failure([*terms[:10], terms[10] + 1, terms[11]]) == 10


def test_a_recurrence_may_not_blank_out_its_exceptions():
    skipping = [n for n in range(1, 150) if round(n**0.5) ** 2 != n or n % 3]
    assert guess(skipping).recurrence is None


def test_later_terms_are_a_check():
    powers = [2**n for n in range(20)]
    assert guess(powers, 0, later=[2**20]).found_any
    assert not guess(powers, 0, later=[2**20, 0]).found_any


def test_a_sequence_that_settles_into_its_recurrence_late_is_rational():
    terms = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, *(3**n for n in range(9))]
    assert guess(terms, 0).equation.relation.first_failure([*terms, 3**9]) is None


def test_growth_is_estimated_only_where_the_ratios_settle():
    assert guess([1, 5, 9, 13, 18, 22, 27, 30, 34]).growth[1] >= 1
    assert guess([5, 900, 3, 71, 2, 640, 8]).growth is None
