"""Equations and recurrences that a sequence may satisfy."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import comb, inf, perm
from numbers import Integral
from typing import Any

import sympy
from flint import fmpz_poly

from pam.algebra.series import coefficients, t
from pam.errors import InputError

__all__ = ["DifferentialEquation", "Equation", "Recurrence"]

Polynomials = Sequence[Sequence[int]]
#: For the polynomial j and a power, what that coefficient is multiplied by in each condition on the terms.
Column = Callable[[int, int], list[int]]


@dataclass(frozen=True)
class Equation:
    """P₀ + P₁F + P₂F² + … = 0 for F = Σ a(n)tⁿ. Each polynomial lists its coefficients from t⁰ up.

    >>> catalan = Equation([[1], [-1], [0, 1]])
    >>> print(catalan)
    t*F**2 - F + 1 = 0
    >>> catalan.first_failure([1, 1, 2, 5, 15])
    4
    """

    polynomials: Polynomials

    def __post_init__(self) -> None:
        _require_rows(self.polynomials)

    def first_failure(self, terms: Sequence[int]) -> int | None:
        """The first power of t at which a(0), a(1), … break the equation, or None.

        A wrong term may show only in a power past the last term. Then the answer is that term's own n.
        """
        power = _first_broken(self.polynomials, power_columns(terms))
        return _first_dead_end(self._may_continue, terms) if power is None else power

    def _may_continue(self, terms: Sequence[int]) -> bool:
        """With F = known + δ, the equation is T₀ + T₁δ + T₂δ² + … = 0, and the later summands must cancel T₀."""
        known = fmpz_poly(list(terms))
        parts = list(enumerate(fmpz_poly(list(p)) for p in self.polynomials))
        taylor = [sum(comb(j, k) * p * known ** (j - k) for j, p in parts[k:]) for k in range(len(parts))]
        orders = [_order(summand) + k * len(terms) for k, summand in enumerate(taylor)]
        return orders[0] >= min(orders[1:], default=inf)

    def solution(self, terms: Sequence[int]) -> Any:
        """F in closed form, if the degree in F is 1 or 2; otherwise None."""
        p = [_polynomial(polynomial, t) for polynomial in self.polynomials]
        if len(p) == 2:
            return sympy.factor(-p[0] / p[1])
        for function in _quadratic_roots(*p) if len(p) == 3 else ():
            with suppress(InputError):  # the other branch may have a pole at 0
                if coefficients(function, len(terms) - 1) == list(terms):
                    return function
        return None

    def __str__(self) -> str:
        powers = ["", "F", *(f"F**{j}" for j in range(2, len(self.polynomials)))]
        return _write(reversed(list(zip(self.polynomials, powers, strict=False))), t) + " = 0"

    def latex(self) -> str:
        return _in_latex(str(self))


@dataclass(frozen=True)
class Recurrence:
    """p₀(n)a(n) + p₁(n)a(n − 1) + … = 0 for n ≥ `start`. Each polynomial lists its coefficients from n⁰ up."""

    polynomials: Polynomials
    start: int

    def __post_init__(self) -> None:
        _require_rows(self.polynomials, self.start)

    def first_failure(self, terms: Sequence[int], offset: int = 0) -> int | None:
        """The first n at which a(offset), a(offset + 1), … break the recurrence."""
        row = _first_broken(self.polynomials, shift_columns(terms, offset, self.start))
        return None if row is None else self.start + row

    def __str__(self) -> str:
        shifts = ["a(n)", *(f"a(n-{i})" for i in range(1, len(self.polynomials)))]
        return f"{_write(zip(self.polynomials, shifts, strict=True), sympy.Symbol('n'))} = 0 for n ≥ {self.start}"

    def latex(self) -> str:
        return _in_latex(str(self))


@dataclass(frozen=True)
class DifferentialEquation:
    """P₀F + P₁F′ + P₂F″ + … = 0 for F = Σ a(n)tⁿ. Each polynomial lists its coefficients from t⁰ up.

    >>> print(DifferentialEquation([[2], [-1, 4]]))
    (4*t - 1)*F' + 2*F = 0
    """

    polynomials: Polynomials

    def __post_init__(self) -> None:
        _require_rows(self.polynomials)

    def first_failure(self, terms: Sequence[int]) -> int | None:
        """An n for which a(0), …, a(n) break the equation: the first that shows it, or None."""
        order = len(self.polynomials) - 1
        row = _first_broken(self.polynomials, derivative_columns(terms, order))
        return _first_dead_end(self._may_continue, terms) if row is None else row + order

    def _may_continue(self, terms: Sequence[int]) -> bool:
        """The left side vanishes in each power of t that no later term reaches."""
        polynomials = [fmpz_poly(list(p)) for p in self.polynomials]
        derivative, left = fmpz_poly(list(terms)), fmpz_poly()
        for p in polynomials:
            left += p * derivative
            derivative = derivative.derivative()
        return _order(left) >= len(terms) + min(_order(p) - j for j, p in enumerate(polynomials))

    def __str__(self) -> str:
        derivatives = ["F" + "'" * j if j < 4 else f"F^({j})" for j in range(len(self.polynomials))]
        return _write(reversed(list(zip(self.polynomials, derivatives, strict=True))), t) + " = 0"

    def latex(self) -> str:
        return _in_latex(str(self))


def _require_rows(polynomials: Any, start: object = 0) -> None:
    rows = polynomials if isinstance(polynomials, Iterable) else [None]
    if not all(isinstance(row, Iterable) and not isinstance(row, str) for row in rows):
        raise InputError("a relation is a list of polynomials, each a list of coefficients, as in [[1], [-1], [0, 1]]")
    if not isinstance(start, Integral):
        raise InputError(f"a recurrence starts at a whole number, not at {type(start).__name__}")


def power_columns(terms: Sequence[int]) -> Column:
    """The coefficients of tⁱFʲ."""
    series = fmpz_poly(list(terms))
    powers = [fmpz_poly([1])]

    def column(j: int, i: int) -> list[int]:
        while len(powers) <= j:
            powers.append(powers[-1].mul_low(series, len(terms)))
        return _shifted([int(c) for c in powers[j].coeffs()], i, len(terms))

    return column


def derivative_columns(terms: Sequence[int], order: int) -> Column:
    """The coefficients of tⁱ times the j-th derivative of F, as far as they are known for j up to the order."""

    def column(j: int, i: int) -> list[int]:
        derivative = [perm(n, j) * terms[n] for n in range(j, len(terms))]
        return _shifted(derivative, i, max(len(terms) - order, 0))

    return column


def shift_columns(terms: Sequence[int], offset: int, start: int) -> Column:
    """The values of nⁱa(n − j), from n = `start`."""
    return lambda j, i: [n**i * terms[n - offset - j] for n in range(start, offset + len(terms))]


def _shifted(series: list[int], places: int, length: int) -> list[int]:
    padded = [0] * places + series + [0] * length
    return padded[:length]


def _first_broken(polynomials: Polynomials, column: Column) -> int | None:
    parts = [[c * x for x in column(j, i)] for j, p in enumerate(polynomials) for i, c in enumerate(p)]
    return next((row for row, values in enumerate(zip(*parts, strict=True)) if sum(values)), None)


def _first_dead_end(may_continue: Callable[[Sequence[int]], bool], terms: Sequence[int]) -> int | None:
    """The first n for which no solution starts with a(0), …, a(n)."""
    if not terms or may_continue(terms):
        return None
    return next(n for n in range(len(terms)) if not may_continue(terms[: n + 1]))


def _order(polynomial: Any) -> float:
    """The lowest power of t in it."""
    return next((i for i, c in enumerate(polynomial.coeffs()) if c), inf)


def _quadratic_roots(c: Any, b: Any, a: Any) -> list[Any]:
    """Both roots, in lowest terms, with squares taken out of the radical and 1 as its constant term."""
    constant, factors = sympy.factor_list(sympy.expand(b**2 - 4 * a * c))
    inside = sympy.Mul(*(factor for factor, power in factors if power % 2))
    if (scale := inside.subs(t, 0)) == 0:
        return []
    outside = sympy.Mul(*(factor ** (power // 2) for factor, power in factors))
    common = sympy.gcd_list([outside, b, a])
    common *= 1 if sympy.Poly(sympy.cancel(a / common), t).EC() > 0 else -1
    radical = sympy.sqrt(constant * scale) * sympy.sqrt(sympy.expand(inside / scale))
    radical *= sympy.factor(outside / common)
    return [(sign * radical - sympy.cancel(b / common)) / sympy.factor(2 * a / common) for sign in (1, -1)]


def _polynomial(coefficients: Sequence[int], variable: Any) -> Any:
    return sympy.Add(*(c * variable**i for i, c in enumerate(coefficients)))


def _write(parts: Iterable[tuple[Sequence[int], str]], variable: Any) -> str:
    """The sum of polynomial × symbol, in the order given."""
    terms = []
    for polynomial, symbol in (part for part in parts if any(part[0])):
        factor = sympy.factor(_polynomial(polynomial, variable))
        text = f"({factor})" if factor.is_Add and symbol else str(factor)
        terms.append({"1": symbol, "-1": f"-{symbol}"}.get(text, f"{text}*{symbol}") if symbol else text)
    return " + ".join(terms).replace("+ -", "- ")


def _in_latex(written: str) -> str:
    """The same symbols in the same order."""
    raised = re.sub(r"\*\*(\d+)|\^(\(\d+\))", lambda power: f"^{{{power[1] or power[2]}}}", written)
    return raised.replace("*", " ").replace(" for n ≥", r" \quad \text{for } n \ge")
