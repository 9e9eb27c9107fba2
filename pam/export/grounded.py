"""The steps of a refutation, with the points that the kernel gives them."""

from typing import NamedTuple

from pam.logic.formulas import Formula, Junction, Template
from pam.proof.kernel import Goal
from pam.proof.kernel.axioms import Tiebreak, beaten
from pam.proof.kernel.certificates import Point, Points, Refutation, Witness
from pam.proof.kernel.grounding import Grounding


class Named(NamedTuple):
    template: Template
    points: Points
    tiebreaks: tuple[Tiebreak, ...]

    @property
    def own(self) -> Points:
        return self.points[self.template.given :]

    @property
    def rivals(self) -> list[Template]:
        return [beaten(self.template, self.tiebreaks[: k + 1]) for k in range(len(self.tiebreaks))]


class Grounded(Grounding):
    """Of a refutation that the kernel has accepted."""

    def __init__(self, goal: Goal, case: list[Formula], refutation: Refutation) -> None:
        #: For a clause that says "if the first literal is false, then this formula at these points", those two.
        self.implied: dict[int, tuple[Formula, Points]] = {}
        super().__init__(goal, case)
        self.named = [self._name(witness) for witness in refutation.witnesses]
        self.instances = [(self.templates[number], tuple(points)) for number, *points in refutation.instances]  # type: ignore[index]
        for instance in self.instances:
            self.add_instance(*instance)
        for number, *points in refutation.triples:
            self.add_triple(goal.rankings[number], tuple(points))

    def literal(self, leaf: Formula, points: Points) -> int:
        return self._literal(leaf, points)

    def kind(self, point: Point) -> str:
        return self._kind(point)

    def _name(self, witness: Witness) -> Named:
        first = len(self.kinds)
        self.add_witness(witness)
        tiebreaks = (Tiebreak(place, self.goal.rankings[k], is_first) for place, k, is_first in witness.tiebreaks)
        return Named(
            self.templates[witness.template], (*witness.given, *range(first, len(self.kinds))), tuple(tiebreaks)
        )

    def _imply(self, condition: int, formula: Formula, points: Points) -> None:
        super()._imply(condition, formula, points)
        if not (isinstance(formula, Junction) and formula.is_all):
            self.implied[len(self.clauses) - 1] = formula, points
