"""The generating function of Av(132, τ).

The recursion is that of T. Mansour and A. Vainshtein, *Restricted 132-avoiding permutations*, which the
thesis cites. Cut τ after each of its right-to-left maxima. With Pⱼ its prefixes and Sⱼ its suffixes,
F(τ) = 1 + t Σⱼ (F(Pⱼ) − F(Pⱼ₋₁)) F(Sⱼ), where P₀ leaves out the maximum and F(ε) = 0.
"""

from functools import lru_cache
from typing import Any

import sympy
from flint import fmpz_poly

from pam.algebra.series import C, t
from pam.combinatorics.words import Word, WordLike
from pam.errors import InputError
from pam.sorting.containment import contains

__all__ = ["av_132_function"]


class _Ratio:
    """A rational function in lowest terms. SymPy's own are far slower, and FLINT's have no Python class."""

    def __init__(self, above: fmpz_poly, below: fmpz_poly) -> None:
        common = above.gcd(below) * (1 if below.leading_coefficient() > 0 else -1)
        self.above = above // common
        self.below = below // common

    def __add__(self, other: "_Ratio") -> "_Ratio":
        return _Ratio(self.above * other.below + other.above * self.below, self.below * other.below)

    def __sub__(self, other: "_Ratio") -> "_Ratio":
        return _Ratio(self.above * other.below - other.above * self.below, self.below * other.below)

    def __mul__(self, other: "_Ratio") -> "_Ratio":
        return _Ratio(self.above * other.above, self.below * other.below)

    def __truediv__(self, other: "_Ratio") -> "_Ratio":
        return _Ratio(self.above * other.below, self.below * other.above)


_ZERO, _ONE, _T = (_Ratio(fmpz_poly(above), fmpz_poly([1])) for above in ([], [1], [0, 1]))


def av_132_function(tau: WordLike) -> Any:
    """The generating function of Av(132, τ), in lowest terms and with the constant term 1.

    >>> av_132_function("123")
    (t - 1)/(2*t - 1)
    """
    tau = Word(tau)
    if not tau or not tau.is_permutation():
        raise InputError(f"τ must be a permutation with at least one entry, not '{tau}'")
    if contains(tau, "132"):
        return C
    function = _function(tau)
    return _as_expression(tuple(function.above.coeffs()), tuple(function.below.coeffs()))


@lru_cache(maxsize=4096)
def _as_expression(above: tuple[Any, ...], below: tuple[Any, ...]) -> Any:
    def polynomial(coefficients: tuple[Any, ...]) -> Any:
        return sympy.Add(*(int(c) * t**power for power, c in enumerate(coefficients)))

    return polynomial(above) / polynomial(below)


@lru_cache(maxsize=1 << 16)
def _function(tau: Word) -> _Ratio:
    """The recursion solved for F(τ), which is also its first suffix and its last prefix."""
    if not tau:
        return _ZERO
    letters = list(tau)
    cuts = [i + 1 for i in range(len(tau) - 1) if letters[i] == max(letters[i:])]
    prefixes = [_function(tau[:end].standardize()) for end in (letters.index(len(tau)), *cuts[1:])]
    suffixes = [_function(tau[start:].standardize()) for start in cuts]
    if not suffixes:
        return _ONE / (_ONE - _T * prefixes[0])
    middle = _ZERO
    for before, prefix, suffix in zip(prefixes, prefixes[1:], suffixes, strict=False):
        middle += (prefix - before) * suffix
    return (_ONE + _T * (middle - prefixes[-1] * suffixes[-1])) / (_ONE - _T * (prefixes[0] + suffixes[-1]))
