"""Power series in t with rational coefficients, each known below some power: its order."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

from flint import fmpq_poly, fmpz_mpoly_ctx

#: Values of FLINT's types, which have no annotations: an `fmpq_poly`, and an `fmpz_mpoly`.
Series: TypeAlias = Any
Polynomial: TypeAlias = Any

T = fmpq_poly([0, 1])
#: For the equation of a series F.
PLANE = fmpz_mpoly_ctx.get(("F", "t"), "lex")


def valuation(series: Series, order: int) -> int:
    """The lowest power of t in it, or the order if there is none below that."""
    return next((power for power in range(min(order, series.length())) if series[power]), order)


def quotient(top: Series, bottom: Series, order: int) -> Series:
    """For a bottom whose valuation is not above that of the top. Both are needed to the order plus that valuation."""
    shift = valuation(bottom, bottom.length())
    unit = bottom.right_shift(shift)
    inverse, known = fmpq_poly([1 / unit[0]]), 1
    while known < order:
        known = min(2 * known, order)
        inverse = inverse.mul_low(2 - unit.mul_low(inverse, known), known)
    return top.right_shift(shift).mul_low(inverse, order)


def evaluate(polynomial: Polynomial, values: Mapping[str, Any], times: Callable[[Any, Any], Any]) -> Any:
    """By Horner's rule, in the ring of the values, with that multiplication."""
    zero = values["t"] * 0
    if polynomial == 0:  # as most entries of a Jacobian are
        return zero
    names = polynomial.context().names()
    used = [place for place, degree in enumerate(polynomial.degrees()) if degree > 0]
    # t innermost, and the last of the others outermost: the kernel method's equations then take far fewer products.
    used.sort(key=lambda place: (names[place] == "t", -place))

    def horner(terms: list[tuple[tuple[int, ...], int]], depth: int) -> Any:
        if depth == len(used):
            return zero + sum(coefficient for _, coefficient in terms)
        by_power = defaultdict(list)
        for term in terms:
            by_power[term[0][depth]].append(term)
        total = horner(by_power[max(by_power)], depth + 1)
        for power in reversed(range(max(by_power))):
            total = times(total, values[names[used[depth]]])
            if power in by_power:
                total = total + horner(by_power[power], depth + 1)
        return total

    # Most variables of the ring do not occur, and reading their powers would take most of the time.
    own_ring = fmpz_mpoly_ctx.get([names[place] for place in used] or ["t"], "lex")
    terms = polynomial.project_to_context(own_ring).terms()
    return horner([(tuple(map(int, powers)), coefficient) for powers, coefficient in terms], 0)


def value_at(polynomial: Polynomial, values: Mapping[str, Series], order: int) -> Series:
    return evaluate(polynomial, {"t": T, **values}, lambda a, b: a.mul_low(b, order)).truncate(order)


def in_plane(rows: Sequence[Sequence[int]]) -> Polynomial:
    """From the coefficients of t⁰, t¹, … for each of F⁰, F¹, …."""
    return PLANE.from_dict({(j, i): c for j, row in enumerate(rows) for i, c in enumerate(row) if c})


def rows_of(polynomial: Polynomial) -> tuple[tuple[int, ...], ...]:
    """The inverse of `in_plane`."""
    terms = polynomial.to_dict()
    lengths = [1 + max((i for k, i in terms if k == j), default=0) for j in range(polynomial.degrees()[0] + 1)]
    return tuple(tuple(int(terms.get((j, i), 0)) for i in range(length)) for j, length in enumerate(lengths))


def lag(equation: Polynomial, start: Series, order: int) -> int:
    """The valuation of ∂P/∂F. No two roots of P agree with each other, and with the start, past that power."""
    return valuation(value_at(equation.derivative("F"), {"F": start}, order), order)


def root(equation: Polynomial, start: Series, known: int, order: int) -> Series | None:
    """The one root of P(F, t) that starts with these `known` terms, by Newton's method; or None if they show none."""
    late = lag(equation, start, known)
    if late >= known or value_at(equation, {"F": start}, known + late) != 0:
        return None
    orders = [order]
    while orders[-1] > known:  # a step takes k right terms to 2k − late
        orders.append((orders[-1] + late + 1) // 2)
    series, known = start.truncate(orders[-1]), orders.pop()
    for longer in reversed(orders):
        error = value_at(equation, {"F": series}, longer + late).right_shift(known)
        slope = value_at(equation.derivative("F"), {"F": series}, longer - known + late)
        series -= quotient(error, slope, longer - known).left_shift(known)
        known = longer
    return series


def pivots(rows: list[list[Series]], columns: int, order: int) -> list[tuple[int, int, int]]:
    """Eliminate in place among the first columns, least valuation first. Each pivot is a valuation, a row and a column.

    The valuations are the elementary divisors below the order, so there are fewer than columns if the rank is not seen.
    """
    found: list[tuple[int, int, int]] = []
    free_rows, free_columns = set(range(len(rows))), set(range(columns))
    while free_rows and free_columns:
        power, row, column = min((valuation(rows[i][j], order), i, j) for i in free_rows for j in free_columns)
        if power == order:
            break
        found.append((power, row, column))
        free_rows.remove(row)
        free_columns.remove(column)
        inverse = quotient(T**power, rows[row][column], order)
        for other in (other for other in free_rows if rows[other][column] != 0):
            ratio = rows[other][column].right_shift(power).mul_low(inverse, order)
            rows[other] = [a - ratio.mul_low(b, order) for a, b in zip(rows[other], rows[row], strict=True)]
    return found


def loss(rows: list[list[Series]], columns: int, order: int) -> int:
    """The least v for which tᵛ times a left inverse of the matrix holds only series; or the order, if none is seen."""
    found = pivots(rows, columns, order)
    return max(power for power, _, _ in found) if len(found) == columns else order
