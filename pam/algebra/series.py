"""Exact coefficients of generating functions, which are SymPy expressions in `t`."""

from numbers import Rational
from typing import Any

import sympy
from sympy.polys.ring_series import rs_mul, rs_nth_root, rs_pow, rs_series_inversion

from pam.algebra.sums import added_up
from pam.errors import InputError
from pam.kinds import checked

__all__ = ["C", "coefficients", "jacobi_fraction", "t"]

t = sympy.Symbol("t")
#: The generating function of the Catalan numbers.
C = (1 - sympy.sqrt(1 - 4 * t)) / (2 * t)

_RING, _T = sympy.ring("t", sympy.QQ)


@checked
def coefficients(function: Any, n: int) -> list[Any]:
    """The coefficients of t⁰ to tⁿ.

    >>> coefficients(C, 5)
    [1, 1, 2, 5, 14, 42]
    """
    if not isinstance(function, Rational | sympy.Basic):
        kind = "string" if isinstance(function, str) else type(function).__name__
        raise InputError(f"a generating function is a SymPy expression, not a {kind}")
    function = added_up(sympy.sympify(function, strict=True))
    if len(function.free_symbols) > 1:
        raise InputError(f"a generating function has one variable, not {len(function.free_symbols)}")
    function = function.xreplace(dict.fromkeys(function.free_symbols, t))
    numerator, denominator = sympy.together(function).as_numer_denom()
    try:
        terms = _quotient(numerator, denominator, n)
    except (NotImplementedError, ValueError, sympy.polys.polyerrors.BasePolynomialError):
        series = sympy.series(function, t, 0, n + 1).removeO().expand()
        if not series.is_polynomial(t):
            raise InputError("the generating function is not a power series at 0") from None
        terms = [series.coeff(t, k) for k in range(n + 1)]
    return [int(term) if term.is_Integer else term for term in terms]


@checked
def jacobi_fraction(first: int, later: int) -> Any:
    """1/(1 − first·t − t²/(1 − later·t − t²/(1 − later·t − …))), in closed form.

    >>> coefficients(jacobi_fraction(1, 1), 5)
    [1, 1, 2, 4, 9, 21]
    """
    # The tail y is the power series that solves y = 1/(1 − later·t − t²y).
    tail = (1 - later * t - sympy.sqrt(sympy.expand((1 - later * t) ** 2 - 4 * t**2))) / (2 * t**2)
    return 1 / (1 - first * t - t**2 * tail)


def _quotient(numerator: Any, denominator: Any, n: int) -> list[Any]:
    # sympy.series takes seconds on square roots; ring series take milliseconds.
    shift = min(_expand(denominator, n + 1))[0]
    top, bottom = (_expand(part, n + 1 + shift) for part in (numerator, denominator))
    if top and min(top)[0] < shift:
        raise NotImplementedError
    series = rs_mul(top // _T**shift, rs_series_inversion(bottom // _T**shift, _T, n + 1), _T, n + 1)
    return [sympy.QQ.to_sympy(series.get((k,), sympy.QQ.zero)) for k in range(n + 1)]


def _expand(expression: Any, precision: int) -> Any:
    if expression == t or expression.is_Rational:
        return _RING(expression)
    if expression.is_Add:
        return sum(_expand(term, precision) for term in expression.args)
    if expression.is_Mul:
        product = _RING.one
        for factor in expression.args:
            product = rs_mul(product, _expand(factor, precision), _T, precision)
        return product
    if expression.is_Pow and expression.exp.is_Rational and expression.exp > 0:
        base = _expand(expression.base, precision)
        if expression.exp.q > 1:
            if base.coeff(1) != 1:
                raise NotImplementedError
            base = rs_nth_root(base, expression.exp.q, _T, precision)
        return rs_pow(base, expression.exp.p, _T, precision)
    raise NotImplementedError
