"""How fast a sequence grows: estimated from its terms, or as an algebraic number from its equation."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import exp, inf, log
from typing import Any

import sympy
from flint import fmpq_poly, fmpz_mpoly_ctx, fmpz_poly

from pam.algebra.relations import Equation, Recurrence
from pam.algebra.truncated import in_plane, root
from pam.kinds import checked

__all__ = ["AlgebraicNumber", "estimate_growth", "growth_rate"]

_TERMS_FOR_A_ROOT, _PERIOD, _TOLERANCE = 600, 12, 1e-3


@dataclass(frozen=True)
class AlgebraicNumber:
    """The root near `value` of an irreducible polynomial, whose coefficients run from x⁰ up."""

    value: float
    polynomial: tuple[int, ...]

    def __str__(self) -> str:
        polynomial = sympy.Poly(reversed(self.polynomial), sympy.Symbol("x"))
        if polynomial.degree() > 2:
            return f"{self.value:.6f}…, a root of {polynomial.as_expr()}"
        exact = min(sympy.roots(polynomial), key=lambda zero: abs(zero - self.value))
        return str(exact) if exact.is_Rational else f"{exact} ≈ {self.value:.6f}"


@checked
def estimate_growth(terms: Sequence[int], offset: int = 1) -> tuple[float, float] | None:
    """The last ratio of the terms a(offset), a(offset + 1), … and an estimate of its limit, which may be infinite.

    If a(n) ~ c·μⁿ·nᵍ, the ratios are μ(1 + g/n + …), so two of them give μ up to terms in 1/n².
    """
    if len(terms) < 5 or min(terms[-3:]) <= 0:
        return None
    before, last = Fraction(terms[-2], terms[-3]), Fraction(terms[-1], terms[-2])
    if max(before, last) > 1e100:
        return None
    if _ratios_diverge(terms):
        return float(last), inf
    n = offset + len(terms) - 1
    limit = n * last - (n - 1) * before
    if abs(last - before) > last / 4 or limit < last / 2:  # the ratios do not settle
        return None
    return float(last), max(float(limit), 1.0) if min(before, last) >= 1 else float(limit)


def recurrence_rate(recurrence: Recurrence, estimate: float) -> AlgebraicNumber | None:
    """The root of the recurrence's characteristic polynomial that lies near an estimate of the growth rate."""
    degree = max(map(len, recurrence.polynomials)) - 1
    leading = [row[degree] if len(row) > degree else 0 for row in recurrence.polynomials]
    near = [rate for rate in _positive_roots(fmpz_poly(leading[::-1])) if abs(rate.value / estimate - 1) < 0.1]
    return near[0] if len(near) == 1 else None


def _ratios_diverge(terms: Sequence[int]) -> bool:
    """Whether the ratios rise by steps that shrink more slowly than 1/n. With a limit they would shrink as 1/n²."""
    first = len(terms) // 2
    late = terms[first - 2 :]
    if len(terms) < 8 or min(late) <= 0:
        return False
    ratios = [Fraction(b, a) for a, b in pairwise(late)]
    rises = [b - a for a, b in pairwise(ratios)]
    early_rise, late_rise = sum(rises[:2]), sum(rises[-2:])
    return early_rise > 0 and late_rise / early_rise > ((first + 1) / (len(terms) - 1)) ** 0.7


@checked
def growth_rate(equation: Equation, terms: Sequence[int]) -> AlgebraicNumber | None:
    """lim a(n)^(1/n) for the solution of the equation that starts with those terms; None if it is not clear.

    Its reciprocal is a root of the discriminant or of the leading coefficient. Further terms tell which.

    >>> print(growth_rate(Equation([[1], [-1], [0, 1]]), [1, 1, 2]))
    4
    """
    series = _continued(equation, terms, _TERMS_FOR_A_ROOT + _PERIOD)
    ends = [n for n in range(len(series) - _PERIOD, len(series)) if n > 0 and series[n] > 0]
    if not ends:
        return None
    n = ends[-1]
    samples = [series[k] for k in (n, n - _PERIOD, n - 25 * _PERIOD, n - 26 * _PERIOD)]
    if min(samples) <= 0:
        return None
    logs = [log(int(sample.p)) - log(int(sample.q)) for sample in samples]
    estimate = exp((2 * (logs[0] - logs[1]) - (logs[2] - logs[3])) / _PERIOD)
    near = [rate for rate in _possible_rates(equation) if abs(rate.value / estimate - 1) < _TOLERANCE]
    return near[0] if len(near) == 1 else None


def _possible_rates(equation: Equation) -> list[AlgebraicNumber]:
    ring = fmpz_mpoly_ctx.get(("t", "F"), "lex")
    polynomial = ring.from_dict({(i, j): c for j, p in enumerate(equation.polynomials) for i, c in enumerate(p)})
    # This resultant is the discriminant times the leading coefficient.
    singular = polynomial.resultant(polynomial.derivative("F"), "F")
    in_t = {int(powers[0]): c for powers, c in singular.terms()}
    reciprocal = fmpz_poly([in_t.get(i, 0) for i in range(max(in_t, default=0), -1, -1)])
    return _positive_roots(reciprocal)


def _positive_roots(polynomial: Any) -> list[AlgebraicNumber]:
    return [
        AlgebraicNumber(float(zero.real), tuple(map(int, factor.coeffs())))
        for factor, _ in polynomial.factor()[1]
        for zero, _ in factor.complex_roots()
        if zero.imag == 0 and zero.real > 0
    ]


def _continued(equation: Equation, terms: Sequence[int], length: int) -> list[Any]:
    """That many coefficients of the solution, by Newton's method; or none, if the terms do not single one out."""
    series = root(in_plane(equation.polynomials), fmpq_poly(list(terms)), len(terms), length)
    return [] if series is None else [series[n] for n in range(length)]
