"""Named integer sequences, indexed as in The On-Line Encyclopedia of Integer Sequences (oeis.org)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import comb, factorial
from typing import Any, SupportsIndex

import sympy
from sympy.functions.combinatorial.numbers import stirling

from pam.algebra.indices import Index
from pam.algebra.series import C, coefficients, t
from pam.errors import InputError
from pam.kinds import checked

__all__ = ["OEIS", "TRIANGLES", "NamedSequence", "ballot", "catalan", "identify", "narayana", "narayana_sum"]

_N = sympy.Dummy("n")


@dataclass(frozen=True)
class NamedSequence:
    """`sequence(n)` is the OEIS's a(n), from n = `offset`; and up to `last`, if no formula is known."""

    number: str
    name: str
    offset: int
    formula: Callable[[int], Any]
    last: int | None = None

    def __call__(self, n: Any) -> Any:
        """The term as an int; or, for a SymPy expression n, as an expression, if there is a closed form."""
        if type(n) is Index:
            return n.term_of(self if isinstance(self.formula, _Closed) else None)
        if isinstance(self.formula, _Closed) and _is_symbolic(n):
            return self.formula.term.xreplace({_N: n})
        if n < self.offset or (self.last is not None and n > self.last):
            raise InputError(f"{self.number} has no known term a({n})")
        return int(self.formula(n))

    def at(self, shift: int) -> str:
        """Its term at n + `shift`, in writing."""
        return f"{self.number}(n {'+' if shift > 0 else '-'} {abs(shift)})" if shift else f"{self.number}(n)"


def catalan(n: Any) -> Any:
    """The n-th Catalan number, from 1, 1, 2 at n = 0, 1, 2: an int, or for a SymPy expression an expression."""
    if type(n) is Index:
        return n.term_of(sympy.catalan)
    if not _is_symbolic(n) and not isinstance(n, SupportsIndex):
        raise InputError(f"the index of a Catalan number is a whole number, not {type(n).__name__}")
    return sympy.catalan(n) if _is_symbolic(n) else int(sympy.catalan(n))


def _is_symbolic(n: object) -> bool:
    return isinstance(n, sympy.Expr) and not n.is_number


@checked
def narayana(n: int, k: int) -> int:
    """The Dyck paths of semilength n with k peaks."""
    return comb(n, k) * comb(n, k - 1) // n if 1 <= k <= n else int(n == k == 0)


@checked
def narayana_sum(n: int, k: int) -> int:
    """Σⱼ binom(n, j)N(j, k), over k ≤ j ≤ n: the binomial transform of a column of Narayana numbers."""
    return sum(comb(n, j) * narayana(j, k) for j in range(k, n + 1))


@checked
def ballot(n: int, k: int) -> int:
    """The Catalan triangle, with rows and columns from 1."""
    return comb(n + k - 2, k - 1) * (n - k + 1) // n if 1 <= k <= n else 0


@lru_cache(maxsize=64)
def _series(function: Any, order: int) -> list[int]:
    return coefficients(function, order)


class Coefficient(sympy.Function):  # type: ignore[misc]
    """That of variableⁿ in a function."""

    variable = sympy.Dummy("t")

    @classmethod
    def eval(cls, function: Any, n: Any) -> Any:
        if not n.is_Integer:
            return None
        return sympy.sympify(_series(function, 32 * (int(n) // 32 + 1))[n] if n >= 0 else 0)

    @property
    def free_symbols(self) -> Any:
        return self.args[1].free_symbols


@dataclass(frozen=True)
class _Closed:
    """A formula that a proof can read."""

    term: Any

    def __call__(self, n: int) -> Any:
        return self.term.xreplace({_N: sympy.Integer(n)})


def _from(function: Any) -> _Closed:
    return _Closed(Coefficient(function.xreplace({t: Coefficient.variable}), _N))


@lru_cache(maxsize=8)
def _fishburn(order: int) -> list[int]:
    """Zagier's series Σₙ Πₖ₌₁ⁿ (1 − (1 − t)ᵏ)."""
    total, product = [1] + [0] * order, [1] + [0] * order
    for k in range(1, order + 1):
        factor = [-((-1) ** i) * comb(k, i) for i in range(k + 1)]
        product = [sum(factor[i] * product[j - i] for i in range(1, min(j, k) + 1)) for j in range(order + 1)]
        total = [a + b for a, b in zip(total, product, strict=True)]
    return total


# No formula is known. Terms from the OEIS, © The OEIS Foundation, CC BY-SA 4.0.
_A202062 = (
    1, 1, 2, 5, 15, 52, 201, 843, 3764, 17659, 86245, 435492, 2261769, 12033165, 65369590, 361661809,
    2033429427, 11597912588, 67004252081, 391599609911, 2312726369640, 13789161819383, 82932744795049,
    502777950712812, 3070529443569777, 18879637374473465, 116815588935673706, 727011479685559453,
)  # fmt: skip

_ROWS: list[tuple[str, str, int, Callable[[int], Any]]] = [
    ("A000079", "powers of 2", 0, _Closed(2**_N)),
    ("A000108", "Catalan numbers", 0, _Closed(sympy.catalan(_N))),
    ("A000110", "Bell numbers", 0, sympy.bell),
    ("A000124", "central polygonal numbers", 0, _Closed(_N * (_N + 1) / 2 + 1)),
    (
        "A000139",
        "West-2-stack-sortable permutations",
        0,
        _Closed(2 * sympy.factorial(3 * _N) / (sympy.factorial(_N + 1) * sympy.factorial(2 * _N + 1))),
    ),
    ("A000670", "Fubini numbers", 0, lambda n: sum(factorial(k) * stirling(n, k) for k in range(n + 1))),
    ("A001006", "Motzkin numbers", 0, _from((1 - t - sympy.sqrt(1 - 2 * t - 3 * t**2)) / (2 * t**2))),
    ("A001519", "Fibonacci numbers of odd index", 0, _from((1 - 2 * t) / (1 - 3 * t + t**2))),
    ("A002057", "fourth convolution of the Catalan numbers", 0, _from(C**4)),
    ("A005183", "n·2ⁿ⁻¹ + 1", 0, _Closed(_N * 2**_N / 2 + 1)),
    ("A006318", "large Schröder numbers", 0, _from((1 - t - sympy.sqrt(1 - 6 * t + t**2)) / (2 * t))),
    ("A007317", "binomial transform of the Catalan numbers", 1, _from((1 - sympy.sqrt((1 - 5 * t) / (1 - t))) / 2)),
    ("A011782", "compositions of n", 0, _from((1 - t) / (1 - 2 * t))),
    ("A022493", "Fishburn numbers", 0, lambda n: _fishburn(32 * (n // 32 + 1))[n]),
    (
        "A024175",
        "Dyck paths of height at most 6",
        0,
        _from((1 - 5 * t + 6 * t**2 - t**3) / (1 - 6 * t + 10 * t**2 - 4 * t**3)),
    ),
    ("A080937", "Dyck paths of height at most 5", 0, _from((1 - 4 * t + 3 * t**2) / (1 - 5 * t + 6 * t**2 - t**3))),
    (
        "A102407",
        "Dyck paths without DUDU",
        0,
        _from((1 + t - t**2 - sympy.sqrt(1 - 2 * t - 5 * t**2 - 2 * t**3 + t**4)) / (2 * t)),
    ),
    (
        "A116845",
        "permutations that avoid 132 and 54123",
        1,
        _from((1 - 6 * t + 12 * t**2 - 9 * t**3 + 3 * t**4) / ((1 - t) * (1 - 3 * t + t**2) ** 2)),
    ),
    ("A124302", "Dyck paths of height at most 4", 0, _from((1 - 3 * t + t**2) / ((1 - t) * (1 - 3 * t)))),
    ("A129591", "Σ k!(k + 1)ⁿ⁻ᵏ", 1, lambda n: sum(factorial(k) * (k + 1) ** (n - k) for k in range(n + 1))),
    (
        "A226316",
        "Cayley permutations that avoid a permutation of length 3",
        0,
        _from(sympy.S.Half + 1 / (1 + sympy.sqrt(1 - 8 * t + 8 * t**2))),
    ),
    (
        "A294790",
        "second partial sums of the Catalan numbers, less n",
        0,
        _from((C - t) / (1 - t) ** 2),
    ),
]

OEIS = {row[0]: NamedSequence(*row) for row in _ROWS}
OEIS["A202062"] = NamedSequence(
    "A202062", "ascent sequences that avoid 312", 0, _A202062.__getitem__, len(_A202062) - 1
)

#: Row n of each triangle. The first row is 0 in A009766 and 1 in the others.
TRIANGLES: dict[str, Callable[[int], list[int]]] = {
    "A001263": lambda n: [narayana(n, k) for k in range(1, n + 1)],
    "A009766": lambda n: [ballot(n + 1, k) for k in range(1, n + 2)],
    "A033184": lambda n: [k * comb(2 * n - k, n) // (2 * n - k) for k in range(1, n + 1)],
    "A115139": lambda n: [(-1) ** k * comb(n - 1 - k, k) for k in range((n + 1) // 2)],
}

LEAST_TERMS = 7


@checked
def identify(terms: Sequence[int], start: int = 1) -> list[tuple[NamedSequence, int]]:
    """The sequences a and shifts s for which the term at n is a(n + s), if there are 7 terms to compare.

    >>> [(a.number, shift) for a, shift in identify([1, 2, 6, 22, 90, 394, 1806])]
    [('A006318', -1)]
    """
    matches = []
    for sequence in OEIS.values():
        for shift in sorted(range(sequence.offset - start, sequence.offset - start + 5), key=abs):
            known = [(i, x) for i, x in enumerate(terms, start + shift) if sequence.last is None or i <= sequence.last]
            if len(known) >= LEAST_TERMS and all(sequence(i) == x for i, x in known):
                matches.append((sequence, shift))
                break
    return sorted(matches, key=lambda match: abs(match[1]))
