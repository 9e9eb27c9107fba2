"""The proved equation of a machine, for those who have no statement to start from."""

from functools import lru_cache

from flint import fmpq_poly

from pam.algebra.truncated import in_plane, lag, root
from pam.proof.kernel import CountingGoal, Solution, check
from pam.proof.kernel.series.contexts import Patterns
from pam.proof.kernel.series.machines import system_of
from pam.proof.kernel.series.systems import solve
from pam.proof.solving import solution_of

_TERMS = 40


def goal_of(patterns: Patterns, solution: Solution) -> CountingGoal:
    """The certificate's own equation, with enough terms to single out a root."""
    terms = [int(row[0]) for row in solve(system_of(patterns), _TERMS, 1)[0]]
    needed = lag(in_plane(solution.equation), fmpq_poly(terms), _TERMS) + 1
    return CountingGoal(patterns, tuple(map(tuple, solution.equation)), tuple(terms[:needed]))


@lru_cache(maxsize=64)
def proved_equation(patterns: Patterns) -> CountingGoal:
    """What the kernel has accepted. Raises OutOfReach, which says why, if there is nothing."""
    solution = solution_of(patterns)
    goal = goal_of(patterns, solution)
    check(goal, solution)
    return goal


def counts_from(goal: CountingGoal, n: int) -> list[int]:
    """a(0) to a(n), from an equation whose start singles out a root."""
    series = root(in_plane(goal.rows), fmpq_poly(list(goal.start)), len(goal.start), n + 1)
    assert series is not None
    terms = [int(term) for term in series.numer().coeffs()]
    return terms + [0] * (n + 1 - len(terms))
