"""Finding the relations that some terms satisfy: a search modulo a prime, then an exact solution."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial, reduce
from itertools import groupby
from math import gcd
from operator import mul
from typing import Any, NamedTuple

from flint import fmpq_mat, fmpz_mat, fmpz_poly, nmod_mat

from pam.algebra.relations import (
    Column,
    DifferentialEquation,
    Equation,
    Recurrence,
    derivative_columns,
    power_columns,
    shift_columns,
)
from pam.kinds import checked

__all__ = ["Fit", "fit_differential_equation", "fit_equation", "fit_recurrence"]

#: A fit is reported only if this many terms beyond those that determine it agree with it.
LEAST_CONFIRMING = 5
_MOST_UNKNOWNS = 200
_PRIME = 2**61 - 1


@dataclass(frozen=True)
class Fit:
    """A relation that the terms satisfy."""

    relation: Any
    #: How many terms agree with it beyond those that determine it.
    confirming: int


class Shape(NamedTuple):
    """The relations with polynomials P₀ to P_order, each of that degree at most."""

    order: int
    degree: int


class _Solution(NamedTuple):
    polynomials: list[list[int]]
    confirming: int


@checked
def fit_equation(terms: Sequence[int]) -> Fit | None:
    """The equation of lowest degree in F, then in t, that a(0), a(1), … confirm."""
    powers = cache(power_columns)
    found = _lowest(terms, lambda terms, order: powers(terms), lambda order: len(terms))
    found = found or _rational(powers(tuple(terms)), len(terms))
    return found and Fit(Equation(found.polynomials), found.confirming)


@checked
def fit_differential_equation(terms: Sequence[int]) -> Fit | None:
    """The linear differential equation of lowest order, then degree, that a(0), a(1), … confirm."""
    found = _lowest(terms, derivative_columns, lambda order: len(terms) - order)
    return found and Fit(DifferentialEquation(found.polynomials), found.confirming)


@checked
def fit_recurrence(terms: Sequence[int], offset: int = 0) -> Fit | None:
    """The recurrence of lowest order, then degree, that the terms confirm. It may skip the first two."""
    fits = []
    for skipped in range(3):
        found = _lowest(
            terms,
            lambda terms, order: shift_columns(terms, offset, offset + order + skipped),
            lambda order: len(terms) - order - skipped,
        )
        start = offset + len(found.polynomials) - 1 + skipped if found else 0
        if found and not _blanks_out_terms(found.polynomials, start + LEAST_CONFIRMING):
            fits.append(Fit(Recurrence(found.polynomials, start), found.confirming))
    return min(fits, key=lambda fit: shape_of(fit.relation), default=None)


def _blanks_out_terms(polynomials: list[list[int]], first: int) -> bool:
    """Whether a common factor n − k makes the recurrence say nothing at some k from `first` on."""
    common = reduce(fmpz_poly.gcd, map(fmpz_poly, polynomials))
    return any(root >= first for root, _ in common.roots())


def _rational(column: Column, rows: int) -> _Solution | None:
    """A quotient whose numerator has the higher degree, as for a sequence that settles into its recurrence late."""
    for degree in (
        range(max(rows // 2 - LEAST_CONFIRMING, 2), rows - LEAST_CONFIRMING) if rows < _MOST_UNKNOWNS // 2 else ()
    ):
        numerator = [column(0, power) for power in range(degree + 1)]
        columns = [*numerator, *(column(1, power) for power in range(rows - LEAST_CONFIRMING - degree))]
        if found := _solve(columns, lambda vector: [vector[: degree + 1], vector[degree + 1 :]]):
            return found
    return None


def rules_out(terms: Sequence[int]) -> bool:
    """Whether a(0), a(1), … leave no relation of any of the three kinds, among all the shapes that a fit tries."""
    powers = power_columns(terms)
    kinds: list[tuple[Callable[[int], Column], Callable[[int], int]]] = [
        (lambda order: powers, lambda order: len(terms)),
        (lambda order: derivative_columns(terms, order), lambda order: len(terms) - order),
        (lambda order: shift_columns(terms, 0, order + 2), lambda order: len(terms) - order - 2),
    ]
    for columns_for, rows in kinds:
        widest = {shape.degree: shape for shape in shapes(rows)}
        for shape in widest.values():
            if _first_dependent(_columns(columns_for(shape.order), shape)) is not None:
                return False
    return True


def shape_of(relation: Any) -> Shape:
    return Shape(len(relation.polynomials) - 1, max(map(len, relation.polynomials)) - 1)


def shapes(rows: Callable[[int], int]) -> Iterator[Shape]:
    """For each order, the highest degree that can be tried in full with `rows(order)` conditions."""
    for order in range(1, _MOST_UNKNOWNS):
        degree = _unknowns(rows(order)) // (order + 1) - 1
        if degree < 0:
            return
        yield Shape(order, degree)


def _unknowns(rows: int) -> int:
    return min(_MOST_UNKNOWNS, rows + 1 - LEAST_CONFIRMING)


def _lowest(
    terms: Sequence[int], columns_for: Callable[[Any, int], Column], rows: Callable[[int], int]
) -> _Solution | None:
    def columns(shape: Shape, terms: tuple[int, ...]) -> list[list[int]]:
        return _columns(columns_for(terms, shape.order), shape)

    # Ranks are taken modulo the prime, so the residues will do for them. Powers of long terms would be huge.
    residues = tuple(term % _PRIME for term in terms)
    for _, group in groupby(shapes(rows), key=lambda shape: shape.degree):
        alike = list(group)
        # The last shape of each degree holds the others, so one rank rules them all out.
        if _first_dependent(columns(alike[-1], residues)) is None:
            continue
        for shape in alike:
            if found := _solve(columns(shape, tuple(terms)), partial(_dealt, hands=shape.order + 1)):
                return found
    return None


def _columns(column: Column, shape: Shape) -> list[list[int]]:
    return [column(j, power) for power in range(shape.degree + 1) for j in range(shape.order + 1)]


def _dealt(vector: list[int], hands: int) -> list[list[int]]:
    return [vector[hand::hands] for hand in range(hands)]


def _solve(columns: list[list[int]], as_polynomials: Callable[[list[int]], list[list[int]]]) -> _Solution | None:
    """The relation between the first column that depends on earlier ones, and those."""
    last = _first_dependent(columns)
    if not last:
        return None
    rows = [list(row) for row in zip(*columns[: last + 1], strict=True)]
    determining = _pivots(columns[:last])
    known = fmpq_mat([rows[i][:last] for i in determining])
    wanted = fmpq_mat([[-rows[i][last]] for i in determining])
    numerators, denominator = known.solve(wanted).numer_denom()
    vector = [*map(int, numerators.entries()), int(denominator)]
    if any(sum(map(mul, row, vector)) for row in rows):
        return None
    # A row in which nothing has to cancel would fit whatever the coefficients were.
    confirming = sum(any(map(mul, row, vector)) for row in rows[determining[-1] + 1 :])
    polynomials = _primitive(as_polynomials(vector))
    if confirming < LEAST_CONFIRMING or not any(polynomials[-1]):
        return None
    return _Solution(polynomials, confirming)


def _first_dependent(columns: list[list[int]]) -> int | None:
    independent = _pivots([list(row) for row in zip(*columns, strict=True)])
    return min(set(range(len(columns))) - set(independent), default=None)


def _pivots(rows: list[list[int]]) -> list[int]:
    """The columns that are independent of those before them, modulo the prime."""
    echelon, rank = nmod_mat(fmpz_mat(rows), _PRIME).rref()
    pivots = []
    column = 0
    for row in range(rank):
        while not int(echelon[row, column]):
            column += 1
        pivots.append(column)
    return pivots


def _primitive(polynomials: list[list[int]]) -> list[list[int]]:
    """Without a common factor or trailing zeros, and with the first coefficient positive."""
    nonzero = [c for polynomial in polynomials for c in polynomial if c]
    divisor = gcd(*nonzero) if nonzero[0] > 0 else -gcd(*nonzero)
    reduced = []
    for polynomial in polynomials:
        length = max((i + 1 for i, c in enumerate(polynomial) if c), default=0)
        reduced.append([c // divisor for c in polynomial[:length]] or [0])
    return reduced
