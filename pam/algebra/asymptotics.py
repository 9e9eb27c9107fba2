"""The constants in a(n) ~ c·μⁿ·nᵍ."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import comb, factorial
from typing import Any, NamedTuple

import mpmath

from pam.algebra.growth import AlgebraicNumber

#: A figure is given only if extrapolating from two lengths gives it to this many digits.
_DIGITS = 6
_STEPS = 12


class Asymptotics(NamedTuple):
    exponent: Fraction
    constant: float


def asymptotics(terms: Sequence[int], rate: AlgebraicNumber) -> Asymptotics | None:
    """g and c, numerically, from some hundreds of terms. The exponent of an algebraic series is rational."""
    if min(terms[len(terms) // 2 :]) <= 0:
        return None
    with mpmath.workdps(120):
        mu = mpmath.findroot(lambda x: mpmath.polyval(rate.polynomial[::-1], x), rate.value, verify=False)
        power = _limit(lambda n: n * (mpmath.mpf(terms[n]) / terms[n - 1] / mu - 1), len(terms) - 1)
        if power is None or abs((exponent := Fraction(float(power)).limit_denominator(12)) - float(power)) > 1e-5:
            return None
        g = mpmath.mpf(exponent.numerator) / exponent.denominator
        constant = _limit(lambda n: terms[n] / mu**n / mpmath.mpf(n) ** g, len(terms) - 1)
    return None if constant is None else Asymptotics(exponent, float(constant))


def _limit(sequence: Callable[[int], Any], last: int) -> Any:
    """By Richardson's extrapolation, for a sequence that has an expansion in 1/n."""

    def from_length(first: int) -> Any:
        weights = ((-1) ** (_STEPS - k) * comb(_STEPS, k) * (first + k) ** _STEPS for k in range(_STEPS + 1))
        return sum(weight * sequence(first + k) for k, weight in enumerate(weights)) / factorial(_STEPS)

    early, late = from_length(3 * last // 4), from_length(last - _STEPS)
    return late if abs(early - late) <= 10**-_DIGITS * max(abs(late), 1e-9) else None
