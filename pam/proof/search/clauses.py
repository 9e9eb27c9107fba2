"""The search's own grounding: clauses are fed to a solver as the points and instances come."""

from collections.abc import Callable
from itertools import permutations

from pam.logic.formulas import Exists, Formula, Junction, Less, Template, parts_of
from pam.logic.structures import Points
from pam.proof.kernel import Goal
from pam.proof.search.naming import Names

_TRUE = 1


class Clauses:
    def __init__(self, goal: Goal, premises: list[Formula], names: Names, add: Callable[[list[int]], None]) -> None:
        self._names = names
        self.add = add
        self.variables = _TRUE
        #: For two points, the variable that puts the first before the second in each ranking.
        self.less: dict[tuple[int, int], list[int]] = {}
        #: Literals that switch off the steps that follow, for finding a core.
        self.unless: list[int] = []
        self._has_ties = goal.has_ties
        self._rankings = {ranking: number for number, ranking in enumerate(goal.rankings)}
        self._literals: dict[object, int] = {}
        add([_TRUE])
        for premise in premises:
            self._require(self.unless, premise, ())

    def new_variable(self) -> int:
        self.variables += 1
        return self.variables

    def witness(self, template: Template, points: Points) -> None:
        self._require([*self.unless, -self._exists(template, points)], template.body, points)

    def unbeaten(self, template: Template, rival: Template, points: Points) -> None:
        self.add([*self.unless, -self._exists(template, points), -self._exists(rival, points)])

    def instance(self, template: Template, points: Points) -> None:
        self._require([*self.unless, self._exists(template, points)], template.negation, points)

    def transitive(self, ranking: int, points: Points) -> None:
        less = self.less
        for a, b, c in permutations(points):
            self.add([*self.unless, -less[a, c][ranking], less[a, b][ranking], less[b, c][ranking]])

    def compare(self, a: int, b: int) -> list[int]:
        """The variables that put a before b."""
        if (a, b) in self.less:
            return self.less[a, b]
        up = self.less[a, b] = [self.new_variable() for _ in self._rankings]
        down = self.less[b, a] = [self.new_variable() for _ in self._rankings]
        for ranking in range(len(up)):
            self.add([-up[ranking], -down[ranking]])
        for ranking in range(1, len(up)):
            for side in (up, down):
                self.add([-side[ranking], up[0], down[0]])
                if ranking > 1 or not self._has_ties:
                    self.add([-side[0], up[ranking], down[ranking]])
        sources = self._names.sources
        if a in sources and b in sources and sources[a][0] == sources[b][0]:
            d, e = sources[a][1], sources[b][1]
            for side in (up, down):
                self.add([-side[0], self.compare(d, e)[0], self.compare(e, d)[0]])
        return up

    def literal(self, formula: Formula, points: Points) -> int:
        """A literal that implies the formula."""
        if isinstance(formula, Less):
            x, y = formula.variables
            a, b = self._names.point(x, points), self._names.point(y, points)
            if a == b:
                return -_TRUE if formula.holds else _TRUE
            variable = self.compare(a, b)[self._rankings[formula.ranking]]
            return variable if formula.holds else -variable
        if isinstance(formula, Exists):
            variable = self._exists(formula.template, tuple([points[slot] for slot in formula.variables]))
            return variable if formula.holds else -variable
        assert isinstance(formula, Junction)
        key = id(formula), *[points[slot] for slot in formula.free]  # its template keeps the formula alive
        if key not in self._literals:
            self._literals[key] = self.new_variable()
            self._require([-self._literals[key]], formula, points)
        return self._literals[key]

    def _exists(self, template: Template, points: Points) -> int:
        key = template, points[: template.given]
        if key not in self._literals:
            self._literals[key] = self.new_variable()
        return self._literals[key]

    def _require(self, unless: list[int], formula: Formula, points: Points) -> None:
        for part in parts_of(formula, is_all=True):
            self.add([*unless, *[self.literal(option, points) for option in parts_of(part, is_all=False)]])
