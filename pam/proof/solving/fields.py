"""Guessing an algebraic series w, and each scalar as a fraction in t and w."""

from functools import reduce
from math import gcd, lcm
from typing import NamedTuple

from flint import fmpq_poly, fmpz_mat, nmod_mat

from pam.algebra.truncated import Polynomial, Series, in_plane, value_at

_PRIME = 2**61 - 1
#: A guess has to fit this many terms more than it needs.
_SPARE = 8


class Field(NamedTuple):
    generator: Series
    equation: Polynomial
    numerators: dict[str, Polynomial]
    denominator: Polynomial


def guess_field(scalars: dict[str, Series], known: int) -> Field | None:
    """With one of the scalars for w."""
    return next(filter(None, (_generated_by(w, scalars, known) for w in scalars.values())), None)


def _generated_by(w: Series, scalars: dict[str, Series], known: int) -> Field | None:
    powers = [fmpq_poly(1), w]
    while not (rows := _relation(powers, known)):
        if len(powers) ** 2 >= 2 * known:
            return None
        powers.append(powers[-1].mul_low(w, known))
    equation = in_plane(rows)
    # Over the denominator ∂P/∂w, the degrees stay small.
    slope = equation.derivative("F")
    slope_at_w = value_at(slope, {"F": w}, known)
    fractions = {}
    for name, scalar in scalars.items():
        rows = _relation([*powers[:-1], scalar.mul_low(slope_at_w, known)], known)
        if not rows or not any(rows[-1]):
            return None
        fractions[name] = -in_plane(rows[:-1]), in_plane(rows[-1:])
    common = reduce(lambda a, b: a * b / a.gcd(b), (bottom for _, bottom in fractions.values()))
    return Field(
        w, equation, {name: top * (common / bottom) for name, (top, bottom) in fractions.items()}, common * slope
    )


def _relation(series: list[Series], known: int) -> list[list[int]] | None:
    """Polynomials in t, of the least degree, that combine the series to 0."""
    scale = lcm(*(int(one.denom()) for one in series))
    terms = [[*(one * scale).numer().coeffs(), *[0] * known][:known] for one in series]

    def shifts(terms: list[list[int]], degree: int) -> list[list[int]]:
        return [[0] * power + one[: known - power] for power in range(degree + 1) for one in terms]

    # Modulo a prime, the first column that depends on those before it tells the degree.
    highest = (known - _SPARE) // len(series) - 1
    if highest < 0:
        return None
    echelon, rank = (
        nmod_mat(shifts([[int(a % _PRIME) for a in one] for one in terms], highest), _PRIME).transpose().rref()
    )
    dependent = next((column for column in range(rank) if echelon[column, column] == 0), rank)
    if dependent == echelon.ncols():
        return None
    basis, nullity = fmpz_mat(shifts(terms, highest)[: dependent + 1]).transpose().nullspace()
    vector = [int(basis[row, 0]) for row in range(dependent + 1)]
    common = gcd(*vector)
    return [[a // common for a in vector[j :: len(series)]] for j in range(len(series))] if nullity else None
