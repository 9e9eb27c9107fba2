"""Checking that a certificate's solution is the true one, and that a goal follows from its equation."""

from collections.abc import Sequence
from functools import lru_cache

import msgspec
from flint import fmpq, fmpq_poly

from pam.algebra.truncated import PLANE, Polynomial, Series, in_plane, lag, loss, quotient, root, valuation, value_at
from pam.proof.kernel.certificates import require
from pam.proof.kernel.series.contexts import Patterns
from pam.proof.kernel.series.fractions import Fractions
from pam.proof.kernel.series.goals import MOST_TERMS, CountingGoal, Solution
from pam.proof.kernel.series.machines import system_of
from pam.proof.kernel.series.scalars import F, Scalars, names_in

_F, _T = PLANE.gens()
_HIGHEST_DEGREE, _LARGEST = 12, 10**60


def require_follows(goal: CountingGoal, solution: Solution) -> None:
    """Raises Refused unless the certificate proves the goal."""
    series = _true_series(goal.patterns, msgspec.json.encode(solution))
    require(all(series[n] == term for n, term in enumerate(goal.start)), "the counts start otherwise")
    equation = in_plane(solution.equation)
    if goal.is_recurrence:
        require(lag(equation, series, MOST_TERMS) < MOST_TERMS, "the counts are a repeated root of their equation")
    stated = _recurrence_in_plane(goal, equation) if goal.is_recurrence else in_plane(goal.rows)
    require(stated % equation == 0, "the relation does not follow from the equation of the counts")


@lru_cache(maxsize=64)
def _true_series(patterns: Patterns, encoded: bytes) -> Series:
    """The first terms of the series of Sort(Σ), once it is shown to satisfy the certificate's equation."""
    solution = msgspec.json.decode(encoded, type=Solution)
    planes: list[Sequence[Sequence[int]]] = [
        solution.field,
        solution.denominator,
        solution.equation,
        solution.start,
        *solution.numerators.values(),
    ]
    require(all(abs(c) < _LARGEST for rows in planes for row in rows for c in row), "a coefficient is too large")
    claimed = _expanded(solution)
    scalars = Scalars(system_of(patterns), solution.order)
    for unknown, shift, degree in map(msgspec.structs.astuple, solution.roots):
        names = [f"s{unknown}_{i}" for i in range(degree)]
        require(claimed.keys() >= set(names), "a factor lacks a coefficient")
        scalars.add_small_roots(unknown, shift, [claimed[name].truncate(solution.order) for name in names])
    require(F in claimed and claimed.keys() <= scalars.values.keys(), "it names the wrong scalars")
    equations = [equation for equation in scalars.equations if names_in(equation) <= claimed.keys()]

    # Both the true scalars and the claimed ones solve the equations, and no two solutions lie so close together.
    known = scalars.known
    jacobian = [[value_at(p.derivative(name), scalars.values, known) for name in claimed] for p in equations]
    require(loss(jacobian, len(claimed), known) < known, "the equations are not shown to have one solution")
    for name, series in claimed.items():
        require(valuation(series - scalars.values[name], known) == known, "a scalar starts otherwise")
    numerators = {name: in_plane(rows) for name, rows in solution.numerators.items()}
    field, denominator = in_plane(solution.field), in_plane(solution.denominator)
    fractions = Fractions(numerators, denominator)
    for equation in equations:
        require(fractions.cleared(equation) % field == 0, "its scalars do not solve the equations")

    equation = in_plane(solution.equation)
    require(equation != 0, "its equation is empty")
    require(Fractions({"F": numerators[F]}, denominator).cleared(equation) % field == 0, "its equation does not hold")
    return claimed[F]


def _expanded(solution: Solution) -> dict[str, Series]:
    """The first terms of each fraction. This also shows that w and the fractions are power series."""
    start, order = fmpq_poly([fmpq(*term) for term in solution.start]), 2 * MOST_TERMS
    w = root(in_plane(solution.field), start, len(solution.start), order)
    require(w is not None, "its first terms single out no root")
    bottom = value_at(in_plane(solution.denominator), {"F": w}, order)
    shift = valuation(bottom, order)
    require(shift <= MOST_TERMS, "a scalar is no power series")
    expanded = {}
    for name, rows in solution.numerators.items():
        wanted = MOST_TERMS if name == F else solution.order
        top = value_at(in_plane(rows), {"F": w}, shift + wanted)
        require(valuation(top, shift) == shift, "a scalar is no power series")
        expanded[name] = quotient(top, bottom, wanted)
    return expanded


def _recurrence_in_plane(goal: CountingGoal, equation: Polynomial) -> Polynomial:
    """A polynomial in F and t that vanishes at the series exactly if the recurrence holds.

    With θ = t·d/dt, the recurrence says that Σ rows[j](θ)(tʲF) has no term past the start.
    """
    degree = max(map(len, goal.rows)) - 1
    require(degree <= _HIGHEST_DEGREE, f"the recurrence has a degree above {_HIGHEST_DEGREE}")
    slope = equation.derivative("F")

    def slope_times_theta(p: Polynomial) -> Polynomial:
        return _T * (p.derivative("t") * slope - p.derivative("F") * equation.derivative("t"))

    # Horner's rule in θ. The sum so far is top/slope^power.
    top, power = PLANE.constant(0), -2
    for i in range(degree, -1, -1):
        top = slope_times_theta(top) * slope - power * top * slope_times_theta(slope)
        power += 2
        top += slope**power * _F * sum(row[i] * _T**j for j, row in enumerate(goal.rows) if i < len(row))
    for n in range(len(goal.start)):
        left = sum(c * n**i * goal.start[n - j] for j, row in enumerate(goal.rows[: n + 1]) for i, c in enumerate(row))
        top -= slope**power * left * _T**n
    return top
