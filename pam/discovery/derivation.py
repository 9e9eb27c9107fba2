"""An equation for the series of Sort(Σ) that holds for every n, where the counting recursion is a finite system.

Each unknown is guessed as a rational function of t and F, and the system is then checked exactly. Every product in it
has a factor t, so it has only one solution in power series. docs/proofs.md gives the argument.
"""

from functools import lru_cache
from typing import Any, NamedTuple

import sympy
from flint import fmpz_mpoly_ctx, fmpz_poly

from pam.algebra.fitting import fit_equation, linear_relation
from pam.algebra.relations import Equation, Polynomials
from pam.algebra.series import coefficients, t
from pam.engine.forests.system import System, finite_system

_TERMS = 120
_RING = fmpz_mpoly_ctx.get(("F", "t"), "lex")
_F, _T = _RING.gens()


class Derived(NamedTuple):
    """The series F is the only solution of the equation that starts with these terms."""

    equation: Equation
    terms: list[int]

    def implies(self, other: Equation) -> bool:
        """Whether F satisfies the other equation too."""
        return _is_multiple(_polynomial(other.polynomials), _polynomial(self.equation.polynomials))

    def is_series_of(self, function: Any) -> bool:
        """Whether a SymPy expression is F, apart from its constant term."""
        function = function.xreplace(dict.fromkeys(function.free_symbols, t))
        series = coefficients(function, len(self.terms) - 1)
        if series[1:] != self.terms[1:]:
            return False
        candidate = function - series[0] + 1
        value = sum(c * t**i * candidate**j for j, p in enumerate(self.equation.polynomials) for i, c in enumerate(p))
        numerator, _ = sympy.together(value).as_numer_denom()
        return bool(sympy.expand(numerator) == 0)


@lru_cache(maxsize=256)
def derive(patterns: tuple[tuple[int, ...], ...]) -> Derived | None:
    """The equation of Sort(Σ) for these classical patterns, if it can be derived."""
    system = finite_system(patterns)
    if system is None:
        return None
    series = _solve(system)
    terms = _terms(series[0])
    fit = fit_equation(terms)
    if fit is None:
        return None
    equation = _polynomial(fit.relation.polynomials)
    # By Hensel's lemma, exactly one root of the equation has the first half of these terms.
    slope = equation.derivative("F").terms()
    slope_series = sum((c * series[0] ** int(j) * fmpz_poly([0, 1]) ** int(i) for (j, i), c in slope), fmpz_poly(0))
    if not any(_terms(slope_series)[: _TERMS // 4]):
        return None
    degree = len(fit.relation.polynomials) - 1
    fractions = [(_F, _RING.constant(1)), *(_as_fraction(unknown, series[0], degree) for unknown in series[1:])]
    if None in fractions or not _satisfies(system, fractions, equation):
        return None
    return Derived(fit.relation, terms[: _TERMS // 2])


def _solve(system: System) -> list[Any]:
    """The unknowns as series. Each round makes one more term right."""
    series = [fmpz_poly(constant) for constant in system.constants]
    for known in range(1, _TERMS):
        sums = [
            sum((series[a].mul_low(fmpz_poly(1) if b is None else series[b], known) for a, b in products), fmpz_poly(0))
            for products in system.products
        ]
        series = [constant + total.left_shift(1) for constant, total in zip(system.constants, sums, strict=True)]
    return series


def _as_fraction(unknown: Any, root: Any, degree: int) -> tuple[Any, Any] | None:
    """A polynomial in t and F, and one in t alone, whose quotient is a power series that starts as the unknown does."""
    relation = linear_relation([*(_terms(root.pow_trunc(j, _TERMS)) for j in range(degree)), _terms(unknown)])
    if relation is None or not any(relation[-1][: _TERMS // 4]):
        return None
    return -_polynomial(relation[:-1]), _polynomial(relation[-1:])


def _satisfies(system: System, fractions: list[Any], equation: Any) -> bool:
    """Whether the fractions solve the system wherever the equation holds."""
    one = _RING.constant(1)
    for (top, bottom), constant, products in zip(fractions, system.constants, system.products, strict=True):
        numerator, denominator = constant * bottom - top, bottom
        for children, sequel in products:
            first, second = fractions[children], (one, one) if sequel is None else fractions[sequel]
            more, under = _T * first[0] * second[0], first[1] * second[1]
            numerator, denominator = numerator * under + more * denominator, denominator * under
        if not _is_multiple(numerator, equation):
            return False
    return True


def _is_multiple(polynomial: Any, equation: Any) -> bool:
    return bool(divmod(polynomial, equation)[1] == 0)


def _polynomial(polynomials: Polynomials) -> Any:
    return _RING.from_dict({(j, i): c for j, p in enumerate(polynomials) for i, c in enumerate(p) if c})


def _terms(series: Any) -> list[int]:
    return [int(series[n]) for n in range(_TERMS)]
