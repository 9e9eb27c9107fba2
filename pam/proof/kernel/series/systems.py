"""Systems of functional equations in t and x, and their one solution in power series."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache
from typing import Any, NamedTuple, TypeVar

from flint import fmpz_poly

from pam.proof.kernel.certificates import Refused, require

Key = TypeVar("Key", bound=Hashable)
_MOST_UNKNOWNS = 150


class OutOfReach(Refused):
    """The method does not apply to the machine, or would take too long."""


class Factor(NamedTuple):
    """Δᶜ of an unknown, where ΔG = (G(x) − G(0))/x and c is `shift`; or its value at x = 0, the coefficient of xᶜ."""

    unknown: Any
    shift: int = 0
    at_zero: bool = False


class Term(NamedTuple):
    """The product of the sign, the factors, and powers of t, x and y = 1 − x. That of y may be negative."""

    factors: tuple[Factor, ...] = ()
    t: int = 0
    x: int = 0
    y: int = 0
    sign: int = 1

    def renamed(self, name: Callable[[Any], int]) -> "Term":
        return self._replace(factors=tuple(sorted(f._replace(unknown=name(f.unknown)) for f in self.factors)))


#: Each unknown is the sum of its terms. The series of Sort(Σ) is the unknown 0 at x = 0.
System = tuple[tuple[Term, ...], ...]


def closure(first: Key, terms_of: Callable[[Key], Iterable[Term]]) -> System:
    """The equation of the first unknown, of those that it names, and so on."""
    numbers = {first: 0}
    system: list[tuple[Term, ...]] = []
    while len(system) < len(numbers):
        if len(numbers) > _MOST_UNKNOWNS:
            raise OutOfReach("its contexts do not fall into finitely many shapes")
        terms = terms_of(list(numbers)[len(system)])
        system.append(tuple(term.renamed(lambda key: numbers.setdefault(key, len(numbers))) for term in terms))
    return _merged(tuple(system))


def _merged(system: System) -> System:
    """With one name for unknowns that have the same equation. They are equal, since there is only one solution."""
    names = [0] * len(system)
    while True:
        equations = [tuple(sorted(term.renamed(names.__getitem__) for term in terms)) for terms in system]
        different = list(dict.fromkeys(zip(names, equations, strict=True)))
        if len(different) == len(set(names)):
            return tuple(equation for _, equation in different)
        names = [different.index(pair) for pair in zip(names, equations, strict=True)]


class _Row(NamedTuple):
    """A series in x that is right below the power `known`."""

    series: Any
    known: int


def solve(system: System, order: int, width: int) -> list[list[Any]]:
    """For each unknown, its coefficients of t⁰ to t^(order − 1), each of them right below x^width."""
    # Each Δ costs a power of x, and a power of t may pass through one term with t and one without.
    shifts = [[f.shift for terms in system for term in terms for f in term.factors if term.t == t] for t in (0, 1)]
    start = width + order * sum(max(some, default=0) for some in shifts)

    @cache
    def weight(x: int, y: int) -> Any:
        base = fmpz_poly([1, -1] if y >= 0 else [1] * start)
        return base.pow_trunc(abs(y), start).left_shift(x)

    @cache
    def product(factors: tuple[Factor, ...], n: int) -> _Row:
        if not factors:
            return _Row(fmpz_poly(int(n == 0)), start)
        if len(factors) > 1:
            pairs = [(product(factors[:1], k), product(factors[1:], n - k)) for k in range(n + 1)]
            known = min(row.known for pair in pairs for row in pair)
            return _Row(sum(one.series.mul_low(other.series, known) for one, other in pairs), known)
        unknown, shift, at_zero = factors[0]
        series, known = coefficient(unknown, n)
        require(shift < known, "too few terms of the system are known")
        return _Row(fmpz_poly(series[shift]), start) if at_zero else _Row(series.right_shift(shift), known - shift)

    @cache
    def coefficient(unknown: int, n: int) -> _Row:
        rows = [(term, product(term.factors, n - term.t)) for term in system[unknown] if n >= term.t]
        known = min((row.known for _, row in rows), default=start)
        summands = (term.sign * row.series.mul_low(weight(term.x, term.y), known) for term, row in rows)
        return _Row(sum(summands, fmpz_poly()), known)

    table = [[coefficient(unknown, n) for unknown in range(len(system))] for n in range(order)]
    require(all(row.known >= width for rows in table for row in rows), "too few terms of the system are known")
    return [[rows[unknown].series.truncate(width) for rows in table] for unknown in range(len(system))]
