"""The generating function of Av(132, τ).

The recursion is that of T. Mansour and A. Vainshtein, *Restricted 132-avoiding permutations*, which the
thesis cites. Cut τ after each of its right-to-left maxima. With Pⱼ its prefixes and Sⱼ its suffixes,
F(τ) = 1 + t Σⱼ (F(Pⱼ) − F(Pⱼ₋₁)) F(Sⱼ), where P₀ leaves out the maximum and F(ε) = 0.
"""

from functools import lru_cache
from typing import Any

import sympy

from pam.combinatorics.series import C, t
from pam.combinatorics.words import Word, WordLike
from pam.errors import InputError
from pam.theory.containment import contains

__all__ = ["av_132_function"]

_FIELD, _T = sympy.field([t], sympy.QQ)
_ITSELF = None  # stands for F(τ) where it occurs on the right


def av_132_function(tau: WordLike) -> Any:
    """The generating function of Av(132, τ), in lowest terms and with the constant term 1.

    >>> av_132_function("123")
    (t - 1)/(2*t - 1)
    """
    tau = Word(tau)
    if not tau or not tau.is_permutation():
        raise InputError(f"τ must be a permutation with at least one entry, not '{tau}'")
    return C if contains(tau, "132") else _as_expression(_function(tau))


@lru_cache(maxsize=4096)
def _as_expression(function: Any) -> Any:
    return function.as_expr()


@lru_cache(maxsize=1 << 16)
def _function(tau: Word) -> Any:
    if not tau:
        return _FIELD.zero
    ends = [i + 1 for i in range(len(tau)) if tau[i] == max(tau[i:])]
    prefixes = [tau[: ends[0] - 1], *(tau[:end] for end in ends[1:])]
    suffixes = [tau[start:] for start in [0, *ends[:-1]]]
    known = [
        tuple(_ITSELF if w == tau else _function(w.standardize()) for w in ws) for ws in (prefixes, suffixes)
    ]
    return _solve(*known)


@lru_cache(maxsize=1 << 16)
def _solve(prefixes: tuple[Any, ...], suffixes: tuple[Any, ...]) -> Any:
    """The recursion is linear in F(τ), so its values at 0 and 1 give it. Many τ share one equation."""

    def right_side(itself: Any) -> Any:
        ps, ss = ([itself if f is _ITSELF else f for f in fs] for fs in (prefixes, suffixes))
        return 1 + _T * sum((p - before) * s for p, before, s in zip(ps, [0, *ps], ss, strict=False))

    constant = right_side(_FIELD.zero)
    return constant / (1 - (right_side(_FIELD.one) - constant))
