"""From a closed form to a relation which, with its first terms, no other sequence satisfies.

Each step is an identity. Where none applies, the answer is None: nothing here guesses.
"""

from collections.abc import Sequence
from contextlib import suppress
from math import prod
from numbers import Integral
from typing import Any, NamedTuple

import sympy
from flint import fmpq_poly, fmpz_poly
from sympy.polys.polyerrors import BasePolynomialError

from pam.algebra.relations import DifferentialEquation, Equation, Recurrence
from pam.algebra.sequences import Coefficient
from pam.algebra.series import C, coefficients, t
from pam.algebra.truncated import PLANE, in_plane, lag, rows_of, value_at
from pam.errors import InputError

Rows = tuple[tuple[int, ...], ...]
_F = sympy.Dummy("F")
#: No pinning needs more terms than this.
_TERMS = 60


class Pinning(NamedTuple):
    """As in `CountingGoal`."""

    rows: Rows
    start: tuple[int, ...]
    is_recurrence: bool = False


class _NoRule(Exception):
    pass


def pin_series(function: Any, head: Sequence[int]) -> Pinning | None:
    """For the series that starts with `head` and goes on as an expression in t, made with radicals, does."""
    try:
        terms = coefficients(function, _TERMS + len(head))
        function += sum((term - terms[n]) * t**n for n, term in enumerate(head))
        annihilator = _annihilator(function)
    except (_NoRule, InputError, BasePolynomialError):
        return None
    terms[: len(head)] = head
    if annihilator == 0 or not all(isinstance(term, int) and term >= 0 for term in terms):
        return None
    series = fmpq_poly(terms)
    equation = prod(factor for factor, _ in annihilator.factor()[1] if value_at(factor, {"F": series}, _TERMS) == 0)
    return pin_root(rows_of(equation), terms[:_TERMS])


def pin_root(rows: Rows, terms: Sequence[int]) -> Pinning | None:
    """For the root of an equation that starts with these terms, if no other does."""
    needed = lag(in_plane(rows), fmpq_poly(list(terms)), len(terms)) + 1
    return Pinning(rows, tuple(terms[:needed])) if needed <= len(terms) else None


def pin_relation(relation: Any, counts: Sequence[int]) -> Pinning | None:
    """The relation itself, as a statement about a sequence that starts with `counts`. Others may satisfy it too."""
    if type(relation) not in (Equation, Recurrence, DifferentialEquation):
        return None
    if not all(isinstance(c, Integral) for row in relation.polynomials for c in row):
        return None
    rows = tuple(tuple(map(int, row)) for row in relation.polynomials)
    if isinstance(relation, Equation):
        return Pinning(rows, ())
    if isinstance(relation, Recurrence):
        is_in_range = len(rows) - 1 <= relation.start <= len(counts)
        return Pinning(rows, tuple(counts[: relation.start]), is_recurrence=True) if is_in_range else None
    # The coefficient of t^(n − order) in tⁱ times the j-th derivative has a(n − back) and a falling factorial.
    order = len(rows) - 1
    by_shift = [fmpz_poly()] * (order + max(map(len, rows)))
    for j, row in enumerate(rows):
        for i, coefficient in enumerate(row):
            back = order + i - j
            by_shift[back] = by_shift[back] + coefficient * prod(fmpz_poly([-back - k, 1]) for k in range(j))
    return Pinning(tuple(tuple(map(int, p.coeffs())) for p in by_shift), (), is_recurrence=True)


def _annihilator(function: Any) -> Any:
    """A polynomial in F and t that vanishes at F = function. Resultants remove the radicals, outermost first."""
    polynomial = sympy.numer(sympy.together(_F - function))
    while radicals := [power for power in polynomial.atoms(sympy.Pow) if not power.exp.is_Integer]:
        outermost = max(radicals, key=lambda power: sympy.count_ops(power.base))
        same = [power for power in radicals if power.base == outermost.base]
        if not all(power.exp.is_Rational for power in same):
            raise _NoRule
        degree, root = sympy.ilcm(1, *(power.exp.q for power in same)), sympy.Dummy()
        replaced = polynomial.xreplace({power: root ** (power.exp * degree) for power in same})
        one, other = (sympy.numer(sympy.together(side)) for side in (replaced, root**degree - outermost.base))
        polynomial = _resultant(one, other, root)
    return PLANE.from_dict(_integer_terms(polynomial, _F, t))


def _resultant(one: Any, other: Any, variable: Any) -> Any:
    """Inner radicals are held as they are, so that no relation between them makes it vanish."""
    held = {
        power: sympy.Dummy() for side in (one, other) for power in side.atoms(sympy.Pow) if not power.exp.is_Integer
    }
    resultant = sympy.resultant(one.xreplace(held), other.xreplace(held), variable)
    return sympy.expand(resultant.xreplace({symbol: power for power, symbol in held.items()}))


def _integer_terms(expression: Any, *variables: Any) -> dict[tuple[int, ...], int]:
    polynomial = sympy.Poly(expression, *variables)
    if not all(coefficient.is_Rational for coefficient in polynomial.coeffs()):
        raise _NoRule
    return {powers: int(coefficient) for powers, coefficient in polynomial.clear_denoms()[1].terms()}


def pin_sequence(term: Any, n: Any, counts: Sequence[int], start: int) -> Pinning | None:
    """For the sequence that is `term` from n = `start` on. `counts` are its first terms, from n = 0."""
    with suppress(_NoRule, InputError, BasePolynomialError):
        return pin_series(_series(term, n, start), counts[:start])
    with suppress(_NoRule, BasePolynomialError):
        return _pin_hypergeometric(term, n, counts, start)
    return None


def _series(term: Any, n: Any, start: int) -> Any:
    """Σ term·tⁿ, from n = `start`."""
    if not term.has(n):
        return term * t**start / (1 - t)
    if term.is_Add:
        return sum(_series(part, n, start) for part in term.args)
    if isinstance(term, Coefficient | sympy.catalan):
        function = term.args[0].subs(Coefficient.variable, t) if isinstance(term, Coefficient) else C
        shift = _shift(term.args[-1], n)
        if start + shift < 0:
            raise _NoRule
        head = coefficients(function, start + shift)[:-1]
        return (function - sum(value * t**k for k, value in enumerate(head))) / t**shift
    if isinstance(term, sympy.Sum):
        return _series_of_sum(term, n, start)
    factors = sympy.Mul.make_args(term)
    for place, factor in enumerate(factors):
        rest = sympy.Mul(*factors[:place], *factors[place + 1 :])
        if not factor.has(n):
            return factor * _series(rest, n, start)
        if factor.is_polynomial(n):
            return _times_polynomial(sympy.Poly(factor, n), _series(rest, n, start))
        if factor.is_Pow and factor.base.is_Rational and factor.base > 0:
            slope, constant = _linear(factor.exp, n)
            return factor.base**constant * _series(rest, n, start).subs(t, factor.base**slope * t)
    raise _NoRule


def _times_polynomial(polynomial: Any, series: Any) -> Any:
    total = sympy.S.Zero
    for coefficient in polynomial.all_coeffs():
        total = t * total.diff(t) + coefficient * series
    return total


def _series_of_sum(term: Any, n: Any, start: int) -> Any:
    """A convolution Σ f(k)·g(n − k), or a binomial transform Σ binom(m, k)·f(k), from a fixed k to m = n + shift."""
    (k, first, last), *others = term.limits
    shift, m = _shift(last, n), sympy.Dummy()
    own, mixed = term.function.as_independent(n, as_Add=False)
    if others or k == n or not first.is_Integer or not 0 <= first <= start + shift + 1:
        raise _NoRule
    if mixed == sympy.binomial(last, k):
        by_last = _series(own, k, int(first)).subs(t, t / (1 - t)) / (1 - t)
    elif (other := sympy.expand_mul(mixed.subs(n, m + k - shift))).has(k):
        raise _NoRule
    else:
        by_last = _series(own, k, int(first)) * _series(other, m, 0)
    head = coefficients(by_last, start + shift)[:-1] if start + shift > 0 else []
    return (by_last - sum(value * t**i for i, value in enumerate(head))) / t**shift


def _linear(expression: Any, n: Any) -> tuple[int, int]:
    """The whole numbers a and b in an + b."""
    constant = expression.subs(n, 0)
    slope = sympy.cancel((expression - constant) / n)
    if not (slope.is_Integer and constant.is_Integer and expression.is_polynomial(n)):
        raise _NoRule
    return int(slope), int(constant)


def _shift(index: Any, n: Any) -> int:
    slope, shift = _linear(index, n)
    if slope != 1:
        raise _NoRule
    return shift


def _pin_hypergeometric(term: Any, n: Any, counts: Sequence[int], start: int) -> Pinning | None:
    """A product of factorials, binomials, powers and polynomials: each term is a rational multiple of the last."""
    ratio, regular_from = _ratio(term, n)
    top, bottom = (sympy.Poly(side, n).all_coeffs()[::-1] for side in sympy.fraction(sympy.cancel(ratio)))
    first = max(start, regular_from, 0) + 1
    if first > len(counts) or not all(coefficient.is_Integer for coefficient in (*top, *bottom)):
        return None
    rows = tuple(int(c) for c in bottom), tuple(-int(c) for c in top)
    return Pinning(rows, tuple(counts[:first]), is_recurrence=True)


def _ratio(term: Any, n: Any) -> tuple[Any, int]:
    """term(n)/term(n − 1), and an n from which on each factor is finite and not 0."""
    if term.is_Rational and term != 0:
        return sympy.S.One, 0
    if term.is_Mul:
        ratios, bounds = zip(*(_ratio(factor, n) for factor in term.args), strict=True)
        return sympy.Mul(*ratios), max(bounds)
    if term.is_Pow and term.exp.is_Integer:
        ratio, bound = _ratio(term.base, n)
        return ratio**term.exp, bound
    if term.is_Pow and term.base.is_Rational and term.base != 0:
        return term.base ** _linear(term.exp, n)[0], 0
    if isinstance(term, sympy.binomial):
        whole, part = term.args
        (top, one), (left, other), (right, third) = (_factorial_ratio(side, n) for side in (whole, part, whole - part))
        return top / (left * right), max(one, other, third)
    if isinstance(term, sympy.factorial):
        return _factorial_ratio(term.args[0], n)
    if isinstance(term, sympy.catalan):
        return _ratio(sympy.binomial(2 * term.args[0], term.args[0], evaluate=False) / (term.args[0] + 1), n)
    if term.free_symbols == {n} and term.is_polynomial(n):
        roots = [root for root in sympy.Poly(term, n, domain="QQ").ground_roots() if root.is_Integer]
        return term / term.subs(n, n - 1), int(max(roots, default=-1)) + 1
    raise _NoRule


def _factorial_ratio(argument: Any, n: Any) -> tuple[Any, int]:
    slope, constant = _linear(argument, n)
    if slope < 0 or (slope == 0 and constant < 0):
        raise _NoRule
    return sympy.Mul(*(argument - i for i in range(slope))), -(constant // slope) if slope else 0
