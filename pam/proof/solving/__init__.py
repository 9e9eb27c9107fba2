"""Looking for the certificate of a machine's equation. It is a guess until the kernel has seen it."""

from collections.abc import Iterator
from functools import lru_cache
from math import prod

from flint import fmpz_mpoly_ctx

from pam.algebra.truncated import Polynomial, Series, lag, pivots, quotient, rows_of, value_at
from pam.proof.kernel.series.contexts import Patterns
from pam.proof.kernel.series.goals import Solution
from pam.proof.kernel.series.machines import system_of
from pam.proof.kernel.series.scalars import F, Scalars, names_in
from pam.proof.kernel.series.systems import OutOfReach
from pam.proof.solving.fields import Field, guess_field
from pam.proof.solving.small_roots import add_small_roots, under_delta

_ORDER, _MOST_TERMS, _MOST_SECONDS = 16, 360, 60


@lru_cache(maxsize=64)
def seconds_to_solve(patterns: Patterns) -> float:
    """A rough estimate, from the size of the equations after elimination. It may raise OutOfReach."""
    scalars = Scalars(system_of(patterns), _ORDER // 2)
    return 0.3 + sum(len(scalars.eliminated(unknown, 0)) for unknown in under_delta(scalars)) / 60


@lru_cache(maxsize=64)
def solution_of(patterns: Patterns) -> Solution:
    """A certificate for the series of Sort(Σ). Or raises OutOfReach."""
    if seconds_to_solve(patterns) > _MOST_SECONDS:
        raise OutOfReach("its equations grow too large as the unknowns are eliminated")
    scalars = Scalars(system_of(patterns), _ORDER)
    roots = add_small_roots(scalars)
    if not (square := _square_system(scalars)):
        raise OutOfReach("the kernel method does not single out its series")
    for values, known in _lengthened(scalars, *square):
        if field := guess_field(values, known):
            w = field.generator
            start = [w[n] for n in range(lag(field.equation, w, known) + 1)]
            return Solution(
                order=_ORDER,
                roots=roots,
                field=_listed(field.equation),
                start=[(int(term.p), int(term.q)) for term in start],
                numerators={name: _listed(numerator) for name, numerator in field.numerators.items()},
                denominator=_listed(field.denominator),
                equation=_listed(_equation_of(field, values[F], known)),
            )
    raise OutOfReach(f"no equation fits the first {_MOST_TERMS} terms")


def _square_system(scalars: Scalars) -> tuple[list[Polynomial], list[str], int] | None:
    """As many equations as scalars, F among them, with the powers of t that a step of Newton's method loses."""
    equations, known = _needed(scalars.equations), scalars.known
    names = sorted(set().union(*map(names_in, equations)), key=lambda name: (name != F, name))
    jacobian = [[value_at(p.derivative(name), scalars.values, known) for name in names] for p in equations]
    found = pivots(jacobian, len(names), known)
    if F not in names or len(found) < len(names) or max(found)[0] + 2 >= known:
        return None
    return [equations[row] for _, row, _ in found], names, max(found)[0]


def _needed(equations: list[Polynomial]) -> list[Polynomial]:
    """Without those that only define a scalar which no other one names."""
    held = [(equation, names_in(equation) - {F}) for equation in equations]
    while True:
        lone = (i for i, (_, own) in enumerate(held) if any(sum(a in names for _, names in held) == 1 for a in own))
        if (place := next(lone, None)) is None:
            return [equation for equation, _ in held]
        del held[place]


def _lengthened(
    scalars: Scalars, equations: list[Polynomial], names: list[str], lost: int
) -> Iterator[tuple[dict[str, Series], int]]:
    """The scalars to more and more terms, by Newton's method."""
    known = scalars.known
    values = {name: scalars.values[name].truncate(known) for name in names}
    augmented = [[*map(equation.derivative, names), equation] for equation in equations]
    while known < _MOST_TERMS:
        known = min(2 * known - lost - 1, _MOST_TERMS)
        order = known + lost + 1
        rows = [[value_at(entry, values, order) for entry in row] for row in augmented]
        steps: dict[int, Series] = {}
        for _, row, column in reversed(pivots(rows, len(names), order)):
            rest = rows[row][-1] - sum(rows[row][other].mul_low(step, order) for other, step in steps.items())
            steps[column] = quotient(rest, rows[row][column], order)
        values = {name: (values[name] - steps[column]).truncate(known) for column, name in enumerate(names)}
        yield values, known


def _equation_of(field: Field, series: Series, known: int) -> Polynomial:
    space = fmpz_mpoly_ctx.get(("w", "F", "t"), "lex")
    w, f, t = space.gens()
    plane = field.equation.context()
    equation, top, bottom = (
        p.compose(w, t, ctx=space) for p in (field.equation, field.numerators[F], field.denominator)
    )
    resultant = equation.resultant(bottom * f - top, "w").compose(plane.constant(0), *plane.gens(), ctx=plane)
    return prod(factor for factor, _ in resultant.factor()[1] if value_at(factor, {"F": series}, known) == 0)


def _listed(polynomial: Polynomial) -> list[list[int]]:
    return [list(row) for row in rows_of(polynomial)]
