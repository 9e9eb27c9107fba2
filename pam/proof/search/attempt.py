"""One attempt at one case: the solver proposes how the named points lie, and the formulas are held against that."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import combinations, islice, product
from random import Random

from pysat.solvers import Solver

from pam.combinatorics.words import Word, word_of
from pam.logic.formulas import Exists, Formula, Junction, Template, templates_in
from pam.logic.structures import POSITION, VALUE, OutOfSteps, Points, Structure
from pam.proof.kernel import Goal
from pam.proof.kernel.axioms import SOME_LETTER, Tiebreak, beaten
from pam.proof.search.clauses import Clauses

_INSTANCES_AT_ONCE, _RIVALS, _CONFLICTS = 30, 300, 20_000
#: What a call of the solver, an instance and a triple cost, in choices of a letter.
_ROUND, _INSTANCE, _TRIPLE = 30, 10, 4
(_ANY_LETTER,) = templates_in([SOME_LETTER])


@dataclass(eq=False)
class Named:
    """The witness of a template: its given points, and then its own."""

    template: Template
    points: Points
    #: About how many witnesses lie between it and the goal.
    depth: float
    tiebreaks: tuple[Tiebreak, ...] = ()
    #: For each tiebreak, the template that no letters may satisfy.
    rivals: list[Template] = field(default_factory=list)

    @property
    def own(self) -> Points:
        return self.points[self.template.given :]


class Attempt:
    def __init__(self, goal: Goal, case: list[Formula], restart: int, dice: Random, steps: float) -> None:
        self.goal, self.case = goal, case
        self.named: list[Named] = []
        self.instances: dict[tuple[Template, Points], int] = {}
        self.triples: dict[Points, None] = {}
        self.structure = Structure(steps)
        self._dice = dice
        self._solver = Solver(name="minisat22")
        self._clauses = Clauses(goal, goal.premises(case), self._solver.add_clause)
        # Restarts vary which greedy axiom is enforced, how deep witnesses go, and what each template costs.
        forms = (slice(1), slice(None), slice(-1, None), slice(1))[restart % 4]
        self._facts = [*(fact for always, greedy in goal.axioms for fact in (*always, *greedy[forms])), *case]
        self._patience = dice.uniform(1, 3) if restart else 2
        self._price_list = (0.5, 1, 1, 2) if restart else (1,)
        self._prices: dict[Template, float] = {}
        self._witness_of: dict[tuple[Template, Points], Named] = {}
        self._tiebreaks: dict[Template, tuple[Tiebreak, ...]] = {}
        self._depths: list[float] = []
        self._round = 0
        self._model: list[int] = []
        self._wanted: dict[tuple[Template, Points], float] = {}
        self._has_learnt = False
        wanted = [fact.template for fact in case if isinstance(fact, Exists) and fact.holds]
        self._roots = [self._name(template, (), 0) for template in dict.fromkeys(wanted)]
        if self._roots and restart % 2:
            # Where two runs differ, the first place at which they do is the one to look at.
            root = dice.choice(self._roots)
            self._break_tie(root, Tiebreak(root.template.bound - 1, POSITION, True))
        self._roots = self._roots or [self._name_an_end(Tiebreak(0, POSITION, True))]

    def run(self, most_points: int) -> bool | Word:
        """True if the case is refuted; a word that seems to fall under it; or False, once there are too many points."""
        try:
            while len(self._depths) <= most_points:
                self._round += 1
                self._spend(_ROUND + self._clauses.variables // 30)
                self._solver.conf_budget(_CONFLICTS)
                answer = self._solver.solve_limited(expect_interrupt=True)  # or the solver takes Ctrl-C for itself
                if not answer:
                    return answer is not None
                self._model = self._solver.get_model()
                self._has_learnt = False
                self._refine()
                if not self._has_learnt:
                    return self._word()
            return False
        finally:
            self._solver.delete()

    def _refine(self) -> None:
        """Grow a structure from the roots, by the witnesses that it needs, until it teaches the solver something."""
        structure = self.structure
        structure.letters = 0
        structure.before = {ranking: {} for ranking in self.goal.rankings}
        structure.after = {ranking: {} for ranking in self.goal.rankings}
        active: list[Named] = []
        new = self._roots
        while new:
            active += new
            self._link(active)
            if self._has_learnt:
                return
            for named in sorted(new, key=lambda named: named.depth):
                for point in named.own:
                    self._place(point)
            self._inspect(active)
            if self._has_learnt or not self._wanted:
                return
            new = [named for named in map(self._witness_of.get, self._wanted) if named and named not in active]
        missing = [want for want in self._wanted if want not in self._witness_of]
        if not missing:
            raise OutOfSteps  # cannot happen while the structure and the clauses agree; and no proof depends on it
        shallowest = min(missing, key=self._wanted.__getitem__)
        depth = self._wanted[shallowest]
        if depth > self._patience and self._choose_an_extreme(active):
            self._patience += self._dice.random() / 2
        else:
            self._link([*active, self._name(*shallowest, depth)])

    def _place(self, point: int) -> None:
        """Add a point to the structure, where the solver has it. The first point for each letter stands for it."""
        structure, model = self.structure, self._model
        others = [
            (other, self._clauses.less[point, other], self._clauses.less[other, point])
            for other in structure.after[POSITION]
        ]
        for number, ranking in enumerate(self.goal.rankings):
            after, before = structure.after[ranking], structure.before[ranking]
            after[point] = before[point] = 0
            for other, up, down in others:
                if model[up[number] - 1] > 0:
                    after[point] |= 1 << other
                    before[other] |= 1 << point
                elif model[down[number] - 1] > 0:
                    after[other] |= 1 << point
                    before[point] |= 1 << other
        apart = structure.after[POSITION][point] | structure.before[POSITION][point]
        if apart.bit_count() == len(others):
            structure.letters |= 1 << point
        structure.known.clear()
        self._spend(len(others) // 2)

    def _inspect(self, active: list[Named]) -> None:
        self._wanted = {}
        for fact in self._facts:
            self._hold_to(fact, ())
        for named in active:
            self._hold_to(named.template.body, named.points)
            for rival in named.rivals:
                self._deny(rival, named.points)

    def _hold_to(self, formula: Formula, points: Points) -> None:
        """The solver believes the formula. Where the structure does not, add instances or note the missing witness."""
        if formula.is_flat:
            return
        if isinstance(formula, Exists):
            given = tuple([points[slot] for slot in formula.variables])
            if not formula.holds:
                self._deny(formula.template, given)
            elif not formula.holds_in(self.structure, points):
                price = self._prices.setdefault(formula.template, self._dice.choice(self._price_list))
                self._wanted[formula.template, given] = price + max((self._depths[p] for p in given), default=0)
        elif isinstance(formula, Junction) and formula.is_all:
            for part in formula.parts:
                self._hold_to(part, points)
        elif isinstance(formula, Junction) and not formula.holds_in(self.structure, points):
            believed = (part for part in formula.parts if self._believes(part, points))
            self._hold_to(next(believed), points)

    def _believes(self, formula: Formula, points: Points) -> bool:
        literal = self._clauses.literal(formula, points)
        return self._model[abs(literal) - 1] == literal

    def _deny(self, template: Template, given: Points) -> None:
        enough = len(self.instances) + _INSTANCES_AT_ONCE
        for points in self.structure.witnesses(template.plan, given):
            added = self.instances.get((template, points))
            if added is None:
                self.instances[template, points] = self._round
                self._clauses.instance(template, points)
                self._has_learnt = True
                self._spend(_INSTANCE)
            elif added < self._round:
                self._hold_to(template.negation, points)
            if len(self.instances) >= enough:
                return

    def _link(self, active: list[Named]) -> None:
        """Add transitivity for the points that are active together."""
        points = tuple(sorted(point for named in active for point in named.own))
        variables = self._clauses.variables
        self._clauses.compare(points)
        new = [triple for triple in combinations(points, 3) if triple not in self.triples]
        for triple in new:
            self.triples[triple] = None
            for ranking in range(len(self.goal.rankings)):
                self._clauses.transitive(ranking, triple)
        self._has_learnt |= bool(new) or self._clauses.variables > variables
        self._spend(len(points) ** 3 // 150 + _TRIPLE * len(new) * max(1, len(self.goal.rankings) // 3))

    def _name(self, template: Template, given: Points, depth: float) -> Named:
        own = range(len(self._depths), len(self._depths) + template.bound)
        self._depths += [depth] * template.bound
        named = self._witness_of[template, given] = Named(template, (*given, *own), depth)
        self.named.append(named)
        self._clauses.witness(template, named.points)
        self._has_learnt = True
        for tiebreak in self._tiebreaks.get(template, ()):
            self._break_tie(named, tiebreak)
        return named

    def _name_an_end(self, tiebreak: Tiebreak) -> Named:
        named = self._name(_ANY_LETTER, (), 0)
        self._break_tie(named, tiebreak)
        return named

    def _break_tie(self, named: Named, tiebreak: Tiebreak) -> None:
        named.tiebreaks += (tiebreak,)
        named.rivals.append(beaten(named.template, named.tiebreaks))
        self._clauses.unbeaten(named.template, named.rivals[-1], named.points)
        self._has_learnt = True

    def _choose_an_extreme(self, active: list[Named]) -> bool:
        """Make an extremal choice that the structure violates. Those that would cut a deep chain are the likeliest."""
        weights: Counter[tuple[Template, Tiebreak]] = Counter()
        sides = list(product(self.goal.rankings, (True, False)))
        for named in (named for named in active if named.template is not _ANY_LETTER):
            rivals = self._tied_with(named)
            for (place, point), (ranking, is_first) in product(enumerate(named.own), sides):
                tiebreak = Tiebreak(place, ranking, is_first)
                ahead = (self.structure.before if is_first else self.structure.after)[ranking][point]
                better = {rival[place] for rival in rivals if ahead >> rival[place] & 1}
                weights[named.template, tiebreak] += round(
                    10 * len(better) ** 2 * self._gain(better, tiebreak, named.depth)
                )
        ends = {end for named in self.named if named.template is _ANY_LETTER for end in named.tiebreaks[:1]}
        for ranking, is_first in sides:
            if (end := Tiebreak(0, ranking, is_first)) not in ends:
                weights[_ANY_LETTER, end] += round(2 * self._gain(set(self._letters()), end, 0))
        if not weights.total():
            return False
        ((template, tiebreak),) = self._dice.choices(list(weights), list(weights.values()))
        if template is _ANY_LETTER:
            self._roots.append(self._name_an_end(tiebreak))
            return True
        self._tiebreaks[template] = (*self._tiebreaks.get(template, ()), tiebreak)
        for named in self.named:
            if named.template is template:
                self._break_tie(named, tiebreak)
        return True

    def _tied_with(self, named: Named) -> list[Points]:
        """The witnesses in the structure that do as well as this one on its tiebreaks so far."""
        given = named.points[: named.template.given]
        rivals = [
            points[len(given) :] for points in islice(self.structure.witnesses(named.template.plan, given), _RIVALS)
        ]
        for place, ranking, _ in named.tiebreaks:
            after = self.structure.after[ranking]
            rivals = [rival for rival in rivals if after[rival[place]] == after[named.own[place]]]
        return rivals

    def _gain(self, points: set[int], tiebreak: Tiebreak, depth: float) -> float:
        """How much deeper than that the best of the points lies, as a weight."""
        behind = (self.structure.after if tiebreak.is_first else self.structure.before)[tiebreak.ranking]
        best = max(sorted(points), key=lambda point: behind[point].bit_count(), default=None)
        if best is None or self._depths[best] <= depth:
            return 0
        return float(3 ** (self._depths[best] - depth))

    def _letters(self) -> list[int]:
        before = self.structure.before[POSITION]
        letters = [point for point in before if self.structure.letters >> point & 1]
        return sorted(letters, key=lambda point: before[point].bit_count())

    def _word(self) -> Word:
        below = self.structure.before[VALUE]
        return word_of([below[point].bit_count() + 1 for point in self._letters()]).standardize()

    def _spend(self, steps: int) -> None:
        self.structure.steps -= steps
        if self.structure.steps < 0:
            raise OutOfSteps
