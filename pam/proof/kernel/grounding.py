"""From the steps of a certificate to clauses, each of which is true of any word that falls under the case."""

from itertools import permutations
from typing import Any

from pam.logic.formulas import Exists, Formula, Junction, Less, Template, templates_in
from pam.logic.structures import POSITION, VALUE, Ranking
from pam.logic.terms import LETTER, Image, Term
from pam.proof.kernel.axioms import Tiebreak, beaten
from pam.proof.kernel.certificates import MOST_POINTS, Clause, Point, Points, Refused, Refutation, Witness, require
from pam.proof.kernel.goals import Goal

_TRUE = 1
_MOST_CLAUSES = 500_000


def ground(goal: Goal, case: list[Formula], refutation: Refutation) -> "Grounding":
    """Clauses that could all be made true if some word fell under the case."""
    grounding = Grounding(goal, case)
    try:
        for witness in refutation.witnesses:
            grounding.add_witness(witness)
        for number, *points in refutation.instances:
            grounding.add_instance(grounding.templates[number], tuple(points))  # type: ignore[index]
        for number, *points in refutation.triples:
            grounding.add_triple(goal.rankings[number], tuple(points))
    except (IndexError, TypeError, ValueError):
        raise Refused("a step names something that is not there") from None
    return grounding


class Grounding:
    """Turns steps into clauses. A point names a letter, an entry or a tail, and two points may name the same one.

    A variable stands for an atom or a quantified formula at some points, or implies a conjunction or disjunction.
    """

    def __init__(self, goal: Goal, case: list[Formula]) -> None:
        self.goal = goal
        premises = goal.premises(case)
        self.templates = templates_in(premises)
        self.clauses: list[Clause] = [[_TRUE]]
        #: The kind of each numbered point.
        self.kinds = [constant.kind for constant in goal.constants]
        #: By what each stands for.
        self.variables: dict[Any, int] = {"true": _TRUE}
        for premise in premises:
            self._imply(_TRUE, premise, ())

    def add_witness(self, witness: Witness) -> None:
        template = self.templates[witness.template]
        self._require_points(witness.given, template.given)
        points = (*witness.given, *range(len(self.kinds), len(self.kinds) + template.bound))
        self.kinds += template.kinds
        require(len(self.kinds) <= MOST_POINTS, "it has too many points")
        exists = self._variable((template, witness.given))
        self._imply(exists, template.body, points)
        tiebreaks: tuple[Tiebreak, ...] = ()
        for place, number, is_first in witness.tiebreaks:
            require(0 <= place < template.bound, "a tiebreak names no letter of its witness")
            tiebreaks += (Tiebreak(place, self.goal.rankings[number], is_first),)
            rival = beaten(template, tiebreaks)
            if rival not in self.templates:
                self.templates.append(rival)
            self.clauses.append([-exists, -self._variable((rival, points))])

    def add_instance(self, template: Template, points: Points) -> None:
        self._require_points(points, template.given + template.bound)
        require("".join(map(self._kind, points[template.given :])) == template.kinds, "a point is of the wrong kind")
        exists = self._variable((template, points[: template.given]))
        self._imply(-exists, template.negation, points)

    def add_triple(self, ranking: Ranking, points: Points) -> None:
        self._require_points(points, 3)
        # With ties, transitivity reads: if a < c, then any b is above a or below c.
        for a, b, c in permutations(points):
            self.clauses.append([-self._less(ranking, a, c), self._less(ranking, a, b), self._less(ranking, b, c)])

    def _require_points(self, points: Points, number: int) -> None:
        require(len(points) == number, "a step has the wrong number of points")
        numbers = [number for point in points for number in (point if isinstance(point, tuple) else [point])]
        require(all(0 <= number < len(self.kinds) for number in numbers), "a step uses a point before it is named")

    def _kind(self, point: Point) -> str:
        return LETTER if isinstance(point, tuple) else self.kinds[point]

    def _point(self, term: Term, points: Points) -> Any:
        if isinstance(term, Image):
            return self._point(term.tail, points), self._point(term.entry, points)
        return points[term] if isinstance(term, int) else self.goal.constants.index(term)

    def _imply(self, condition: int, formula: Formula, points: Points) -> None:
        if not isinstance(formula, Junction):
            self.clauses.append([-condition, self._literal(formula, points)])
        elif formula.is_all:
            for part in formula.parts:
                self._imply(condition, part, points)
        else:
            self.clauses.append([-condition, *(self._literal(part, points) for part in formula.parts)])

    def _literal(self, formula: Formula, points: Points) -> int:
        if not isinstance(formula, Less | Exists):
            fresh = self._variable((formula, points, len(self.variables)))
            self._imply(fresh, formula, points)
            return fresh
        at = tuple(self._point(term, points) for term in formula.variables)
        if isinstance(formula, Less):
            variable = self._less(formula.ranking, *at)
        else:
            variable = self._variable((formula.template, at))
        return variable if formula.holds else -variable

    def _less(self, ranking: Ranking, a: Point, b: Point) -> int:
        if a == b:
            return -_TRUE
        if (ranking, a, b) not in self.variables:
            self._add_pair(a, b)
        return self.variables[ranking, a, b]

    def _add_pair(self, a: Point, b: Point) -> None:
        """No ranking puts each before the other. One that tells them apart agrees with the positions that it does."""
        earlier, later = self._variable((POSITION, a, b)), self._variable((POSITION, b, a))
        for ranking in self.goal.rankings:
            up, down = self._variable((ranking, a, b)), self._variable((ranking, b, a))
            self.clauses.append([-up, -down])
            if ranking is not POSITION:
                self.clauses += [-up, earlier, later], [-down, earlier, later]
            if ranking is not POSITION and not (ranking is VALUE and self.goal.has_ties):
                self.clauses += [-earlier, up, down], [-later, up, down]
        if isinstance(a, tuple) and isinstance(b, tuple) and a[0] == b[0]:  # a tail sends one entry to one letter
            entries_differ = self._less(POSITION, a[1], b[1]), self._less(POSITION, b[1], a[1])
            self.clauses += [-earlier, *entries_differ], [-later, *entries_differ]

    def _variable(self, meaning: object) -> int:
        require(len(self.clauses) <= _MOST_CLAUSES, f"it makes more than {_MOST_CLAUSES:,} clauses")
        return self.variables.setdefault(meaning, len(self.variables) + 1)
