"""Relations and triangles, from SymPy expressions that are written as a paper prints them."""

from typing import Any

import sympy
from flint import fmpq, fmpq_mat
from sympy.core.function import AppliedUndef

from pam.algebra.relations import DifferentialEquation, Equation, Recurrence
from pam.algebra.series import coefficients
from pam.errors import InputError

_SIZES = ("t", "x", "z")


def read_relation(stated: Any) -> Equation | Recurrence | DifferentialEquation:
    """From an `Eq`, or from the side that is 0: in a series and its variable, or in a(n), a(n − 1), ….

    >>> n, a = sympy.Symbol("n"), sympy.Function("a")
    >>> print(read_relation(sympy.Eq(a(n + 1), 2 * a(n))))
    a(n) - 2*a(n-1) = 0 for n ≥ 1
    """
    side = stated.lhs - stated.rhs if isinstance(stated, sympy.Eq) else stated
    if not isinstance(side, sympy.Expr):
        raise InputError("write a relation as Eq(left, right), not with ==")
    side, applied = sympy.numer(sympy.together(side)), side.atoms(AppliedUndef)
    symbols = sorted(side.free_symbols, key=lambda symbol: symbol.name not in _SIZES)
    try:
        if not applied and len(symbols) == 2 and symbols[0].name in _SIZES:
            return Equation(_rows(sympy.Poly(side, symbols[1]).all_coeffs()[::-1], symbols[0]))
        if len(symbols) == 1 and len({term.func for term in applied}) == 1:
            return (_of_a_series if symbols[0].name in _SIZES else _recurrence)(side, applied, symbols[0])
    except sympy.polys.polyerrors.BasePolynomialError:
        pass
    raise InputError("a relation is a polynomial in a series and t, x or z; or is linear in a(n), a(n − 1), …")


def _of_a_series(side: Any, applied: set[Any], variable: Any) -> Equation | DifferentialEquation:
    series, *others = applied
    if others or series.args != (variable,):
        raise sympy.PolynomialError
    if not (derivatives := side.atoms(sympy.Derivative)):
        return Equation(_rows(sympy.Poly(side, series).all_coeffs()[::-1], variable))
    order = max(derivative.derivative_count for derivative in derivatives)
    return DifferentialEquation(_rows(_linear(side, [series.diff(variable, j) for j in range(order + 1)]), variable))


def _recurrence(side: Any, applied: set[Any], n: Any) -> Recurrence:
    shifts = [term.args[0] - n for term in applied]
    if not all(shift.is_Integer for shift in shifts):
        raise sympy.PolynomialError
    order, a = int(max(shifts) - min(shifts)), next(iter(applied)).func
    return Recurrence(_rows(_linear(side.subs(n, n - max(shifts)), [a(n - j) for j in range(order + 1)]), n), order)


def _linear(side: Any, terms: list[Any]) -> list[Any]:
    """The coefficient of each term, if the side is their sum and no more."""
    names = [sympy.Dummy() for _ in terms]
    polynomial = sympy.Poly(side.xreplace(dict(zip(terms, names, strict=True))), *names)
    if any(sum(powers) != 1 for powers in polynomial.monoms()):
        raise InputError("each summand of a recurrence or a differential equation holds the unknown once")
    return [polynomial.coeff_monomial(name) for name in names]


def _rows(polynomials: list[Any], variable: Any) -> list[list[int]]:
    return [[int(c) for c in sympy.Poly(p, variable, domain="ZZ").all_coeffs()[::-1]] for p in polynomials]


def is_series(stated: Any) -> bool:
    """Whether an expression is in the variable of a series and one more, and not in n and k."""
    names = {symbol.name for symbol in stated.free_symbols}
    return len(names) == 2 and "n" not in names and bool(names.intersection(_SIZES))


def triangle(series: Any, last: int) -> list[list[Any]]:
    """Rows 0 to `last` of a series in two variables. Of t, x and z, the first that it has marks the length."""
    size, mark = sorted(series.free_symbols, key=lambda s: _SIZES.index(s.name) if s.name in _SIZES else len(_SIZES))
    # Each row is a polynomial in the mark. It is read off its values, and two more values have to agree.
    degree = max(last, last * (last - 1) // 2)
    points = range(2, degree + 5)
    columns = [coefficients(series.subs(mark, point), last) for point in points]
    vandermonde = fmpq_mat([[point**power for power in range(len(points))] for point in points])
    if not all(isinstance(value, int) or value.is_Rational for column in columns for value in column):
        raise InputError(f"the series in {size} has coefficients that are not rational")
    rows = (
        vandermonde.solve(fmpq_mat([[fmpq(str(value)) for value in column] for column in columns])).transpose().tolist()
    )
    if any(any(row[degree + 1 :]) for row in rows):
        raise InputError(f"the coefficients of the series in {size} are not polynomials in {mark}")
    return [[sympy.Rational(int(value.p), int(value.q)) for value in row] for row in rows]
