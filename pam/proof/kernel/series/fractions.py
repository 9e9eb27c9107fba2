"""Fractions of polynomials in w and t, for putting a certificate's scalars into their equations."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from math import prod
from operator import mul

from pam.algebra.truncated import PLANE, Polynomial, evaluate

Powers = tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class _Fraction:
    """The bottom is kept as powers of the factors, so that a sum finds its least common bottom with no gcd."""

    top: Polynomial
    bottom: Counter[int]
    #: The product of some powers of the factors, given by their places.
    product: Callable[[Powers], Polynomial]

    def __mul__(self, other: "_Fraction | int") -> "_Fraction":
        other = self._like(other)
        return _Fraction(self.top * other.top, self.bottom + other.bottom, self.product)

    def __add__(self, other: "_Fraction | int") -> "_Fraction":
        other = self._like(other)
        if not self.bottom and not other.bottom:
            return _Fraction(self.top + other.top, self.bottom, self.product)
        bottom = self.bottom | other.bottom
        return _Fraction(self._top_over(bottom) + other._top_over(bottom), bottom, self.product)

    def _like(self, other: "_Fraction | int") -> "_Fraction":
        return other if isinstance(other, _Fraction) else _Fraction(PLANE.constant(other), Counter(), self.product)

    def _top_over(self, bottom: Counter[int]) -> Polynomial:
        missing = bottom - self.bottom
        return self.top * self.product(tuple(missing.items())) if missing else self.top


class Fractions:
    """Named numerators over one denominator, which is not 0."""

    def __init__(self, numerators: Mapping[str, Polynomial], denominator: Polynomial) -> None:
        content, powers = denominator.factor()
        powers.append((PLANE.constant(content), 1))
        self._factors = [factor for factor, _ in powers]
        self._product = cache(lambda powers: prod(self._factors[place] ** power for place, power in powers))
        self._powers = [int(power) for _, power in powers]
        self._values = {name: self._in_lowest_terms(top) for name, top in numerators.items()}
        self._values["t"] = _Fraction(PLANE.gen(1), Counter(), self._product)

    def _in_lowest_terms(self, top: Polynomial) -> _Fraction:
        bottom = Counter(dict(enumerate(self._powers)))
        for place, factor in enumerate(self._factors):
            while bottom[place] and top % factor == 0:
                top /= factor
                bottom[place] -= 1
        return _Fraction(top, bottom, self._product)

    def cleared(self, polynomial: Polynomial) -> Polynomial:
        """Its value at the fractions, times some factors of the denominator."""
        return evaluate(polynomial, self._values, mul).top
