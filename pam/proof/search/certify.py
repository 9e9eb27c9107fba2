"""From an attempt that succeeded to a short refutation: a core of its steps, then the lemmas for that core."""

from itertools import combinations
from typing import Any

from pysat.solvers import Solver

from pam.logic.formulas import Template, templates_in
from pam.logic.structures import Points
from pam.proof.kernel.certificates import Refutation, Witness
from pam.proof.kernel.grounding import ground
from pam.proof.search.attempt import Attempt
from pam.proof.search.clauses import Clauses
from pam.proof.search.naming import Named

Instance = tuple[Template, Points]
Triple = tuple[int, Points]
_TRIMMINGS = 5


def certify(attempt: Attempt) -> Refutation:
    steps = _renumbered(attempt, *_core(attempt))
    # The lemmas name the kernel's variables, so they are sought on the clauses that it will build.
    clauses = ground(attempt.goal, attempt.case, steps).clauses
    with Solver(name="glucose4", bootstrap_with=clauses, with_proof=True) as solver:
        solver.solve_limited(expect_interrupt=True)
        lines = solver.get_proof() or []
    lemmas = [[int(literal) for literal in line.split()[:-1]] for line in lines if not line.startswith("d")]
    return Refutation(
        steps.witnesses, steps.instances, steps.triples, [lemma for lemma in lemmas if lemma], attempt.is_by_induction
    )


def _core(attempt: Attempt) -> tuple[list[Named], list[Instance], list[Triple]]:
    """Few of the attempt's steps that are still contradictory."""
    goal = attempt.goal
    with Solver(name="minisat22") as solver:
        clauses = Clauses(goal, goal.premises(attempt.case), attempt.names, solver.add_clause)
        switches: dict[object, int] = {}

        def begin(step: object) -> None:
            switches[step] = clauses.new_variable()
            clauses.unless = [-switches[step]]

        for named in attempt.named:
            begin(named)
            clauses.witness(named.template, named.points)
            for rival in named.rivals:
                clauses.unbeaten(named.template, rival, named.points)
        for instance in attempt.instances:
            begin(instance)
            clauses.instance(*instance)
        triples = attempt.proposal.triples
        for ranking, points in triples:
            begin((ranking, points))
            for pair in combinations(points, 2):
                clauses.compare(*pair)
            clauses.transitive(ranking, points)
        core = list(switches.values())
        for trimming in range(_TRIMMINGS):
            solver.solve_limited(assumptions=core, expect_interrupt=True)
            core = sorted(solver.get_core() or [], reverse=trimming % 2 == 0)
    kept = set(core)
    return (
        [named for named in attempt.named if switches[named] in kept],
        [instance for instance in attempt.instances if switches[instance] in kept],
        [triple for triple in triples if switches[triple] in kept],
    )


def _renumbered(attempt: Attempt, core: list[Named], instances: list[Instance], triples: list[Triple]) -> Refutation:
    """The steps as the kernel numbers their points and templates, with every witness that they mention."""
    sources = attempt.names.sources

    def named_in(points: Points) -> list[int]:
        return [part for point in points for part in sources.get(point, [point])]

    used = {point for _, points in (*instances, *triples) for point in named_in(points)}
    needed: list[Named] = []
    for named in reversed(attempt.named):
        if named in core or not used.isdisjoint(named.own):
            used.update(named_in(named.points))
            needed.insert(0, named)
    kept = [*attempt.names.constants.values(), *(point for named in needed for point in named.own)]
    number: dict[int, Any] = {point: new for new, point in enumerate(kept)}
    number |= {image: (number[f], number[e]) for image, (f, e) in sources.items() if f in number and e in number}
    rivals = [rival for named in needed for rival in named.rivals]
    templates = list(dict.fromkeys([*templates_in(attempt.goal.premises(attempt.case)), *rivals]))
    rankings = attempt.goal.rankings

    def witness(named: Named) -> Witness:
        given = tuple(number[point] for point in named.points[: named.template.given])
        tiebreaks = tuple((place, rankings.index(ranking), is_first) for place, ranking, is_first in named.tiebreaks)
        return Witness(templates.index(named.template), given, tiebreaks)

    return Refutation(
        [witness(named) for named in needed],
        [(templates.index(t), *map(number.__getitem__, points)) for t, points in instances if t in templates],
        [(ranking, number[a], number[b], number[c]) for ranking, (a, b, c) in triples],
        lemmas=[],
    )
