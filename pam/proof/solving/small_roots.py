"""Finding the factors of ∂E/∂g whose roots tend to 0 with t."""

from flint import fmpq_poly, fmpz_poly

from pam.algebra.truncated import Polynomial, Series, evaluate, quotient, valuation
from pam.proof.kernel import Refused
from pam.proof.kernel.series.goals import SmallRoots
from pam.proof.kernel.series.scalars import MOST_ROOTS, Scalars, names_in

#: With the roots at 0.
_MOST_SMALL = 2 * MOST_ROOTS


def under_delta(scalars: Scalars) -> dict[int, int]:
    """Each function of x that stands under a Δ, with the most Δs that it does."""
    factors = [factor for terms in scalars.system for term in terms for factor in term.factors if not factor.at_zero]
    return {unknown: shift for unknown, shift, _ in sorted(factors) if shift and unknown in scalars.functions}


def add_small_roots(scalars: Scalars) -> list[SmallRoots]:
    """Use the kernel method on each of them, where it gives something."""
    used = []
    for unknown, deepest in under_delta(scalars).items():
        slopes = {shift: _slope(scalars, unknown, shift) for shift in range(deepest + 1)}
        sizes = {shift: valuation(slope[0], _MOST_SMALL + 1) for shift, slope in slopes.items() if slope}
        shift = min(sizes, key=sizes.__getitem__, default=None)
        if shift is None or not 0 < sizes[shift] <= _MOST_SMALL:
            continue
        factor = _small_factor(slopes[shift], sizes[shift])
        try:
            scalars.add_small_roots(unknown, shift, factor)
        except Refused:
            continue
        used.append(SmallRoots(unknown, shift, len(factor)))
    return used


def _slope(scalars: Scalars, unknown: int, shift: int) -> list[Series]:
    """∂E/∂g at the solution: its coefficients of the powers of t, from the first that is not 0."""
    slope: Polynomial = scalars.eliminated(unknown, shift).derivative(f"g{unknown}")
    order, width = scalars.order, _MOST_SMALL * scalars.order

    # A series in x and t is packed into one polynomial, with t = x^(2·width).
    def packed(rows: list[Series]) -> Polynomial:
        return sum((row.truncate(width).left_shift(2 * width * n) for n, row in enumerate(rows)), fmpz_poly())

    def unpacked(polynomial: Polynomial) -> list[Series]:
        return [polynomial.right_shift(2 * width * n).truncate(width) for n in range(order)]

    constants = names_in(slope) & scalars.values.keys()
    values = {name: packed([fmpz_poly(c.p) for c in scalars.values[name].coeffs()]) for name in constants}
    values |= {"x": fmpz_poly([0, 1]), "t": packed([fmpz_poly(), fmpz_poly(1)])}
    values[f"g{unknown}"] = packed([row.right_shift(shift) for row in scalars.solution[unknown]])
    rows = unpacked(evaluate(slope, values, lambda a, b: packed(unpacked(a.mul_low(b, 2 * width * order)))))
    first = next((n for n, row in enumerate(rows) if row != 0), order)
    return [fmpq_poly(row) for row in rows[first:]]


def _small_factor(slope: list[Series], size: int) -> list[Series]:
    """Weierstrass's preparation, slope = (x^size + small)·unit, a power of t at a time. Roots at 0 are left out."""
    small, unit = [fmpq_poly()], [slope[0].right_shift(size)]
    for n in range(1, len(slope)):
        rest = slope[n] - sum(small[i] * unit[n - i] for i in range(1, n))
        small.append(quotient(rest, unit[0], size))
        unit.append((rest - small[n] * unit[0]).right_shift(size))
    coefficients = [fmpq_poly([row[i] for row in small]) for i in range(size)]
    return coefficients[next((i for i, series in enumerate(coefficients) if series != 0), size) :]
