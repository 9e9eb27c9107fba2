"""One attempt at one case: the solver proposes how the named points lie, and the formulas are held against that."""

from collections import Counter, defaultdict
from random import Random
from typing import NamedTuple

from pysat.solvers import Solver

from pam.combinatorics.words import Word
from pam.logic.formulas import TRUE, Exists, Formula, Junction, Template
from pam.logic.structures import POSITION, OutOfSteps, Points
from pam.logic.tails import CONSTANTS_DEFINED
from pam.logic.terms import ENTRY, LETTER, TAIL
from pam.proof.kernel import Goal
from pam.proof.kernel.axioms import SOME_LETTER, Tiebreak, beaten
from pam.proof.search import extremes
from pam.proof.search.clauses import Clauses
from pam.proof.search.naming import Named, Names
from pam.proof.search.proposal import Proposal

_INSTANCES_AT_ONCE, _CONFLICTS = 30, 20_000
#: What a call of the solver and an instance cost, in choices of a letter.
_ROUND, _INSTANCE = 30, 10
#: What a witness costs besides, in depth: for each that its template has, and if it is given one of those. Such a
#: chain, as of one letter between the last two, may never end. benchmarks/search.py shows what these numbers are worth.
_FOR_EACH_NAMED, _FOR_A_CHAIN = 0.25, 2.5


class Suspect(NamedTuple):
    """A word that seems to break the goal; and σ, or the empty word if the goal has none."""

    word: Word
    sigma: Word


class Attempt:
    def __init__(
        self, goal: Goal, case: list[Formula], of_prefix: Formula | None, restart: int, dice: Random, steps: float
    ) -> None:
        """`of_prefix` is the hypothesis of an induction, if the attempt is to use one."""
        wanted = [fact.template for fact in case if isinstance(fact, Exists) and fact.holds]
        self.goal, self.case = goal, case if of_prefix is None else [*case, of_prefix]
        self.is_by_induction = of_prefix is not None
        self.names = Names(goal.constants)
        self.named: list[Named] = []
        self.instances: dict[tuple[Template, Points], int] = {}
        self._dice = dice
        self._solver = Solver(name="minisat22")
        self._clauses = Clauses(goal, goal.premises(self.case), self.names, self._solver.add_clause)
        self.proposal = Proposal(self.names, self._clauses, goal.rankings, steps)
        # Restarts vary which axioms are enforced, how deep witnesses go, and what each template costs.
        self._facts, self._reserve = _facts(goal, self.case, restart)
        self._surcharge = dice.choice((0, 0.5)) if restart else 0  # for each letter after the first
        self._patience = dice.uniform(2, 4) + 2 * self._surcharge if restart else 3
        self._factors = (0.5, 1, 1, 2) if restart else (1,)
        self._base_prices = {LETTER: 1, TAIL: 0.5, ENTRY: dice.choice((0.2, 0.5, 1)) if goal.speaks_of_sigma else 1}
        self._prices: dict[Template, float] = {}
        self._own_points: defaultdict[Template, set[int]] = defaultdict(set)
        self._witness_of: dict[tuple[Template, Points], Named] = {}
        self._tiebreaks: dict[Template, tuple[Tiebreak, ...]] = {}
        self._lacked: Counter[tuple[Template, Points]] = Counter()
        self._round = 0
        self._wanted: dict[tuple[Template, Points], float] = {}
        self._has_learnt = False
        self._roots = [self._name(template, (), 0) for template in dict.fromkeys(wanted)]
        if self._roots and restart % 2 and not goal.speaks_of_sigma:
            # Where two runs differ, the first place at which they do is the one to look at.
            root = dice.choice(self._roots)
            self._break_tie(root, Tiebreak(root.template.bound - 1, POSITION, True))
        if isinstance(of_prefix, Exists):
            self._roots.append(self._name(of_prefix.template, (), 0))
        self._roots = self._roots or [self._name_an_end(extremes.ANY_LETTER, Tiebreak(0, POSITION, True))]

    def run(self, most_points: int) -> bool | Suspect:
        """True if the case is refuted; what seems to fall under it; or False, once there are too many points."""
        try:
            while len(self.names.kinds) <= most_points:
                self._round += 1
                self.proposal.spend(_ROUND + self._clauses.variables // 30)
                self._solver.conf_budget(_CONFLICTS)
                answer = self._solver.solve_limited(expect_interrupt=True)  # or the solver takes Ctrl-C for itself
                if not answer:
                    return answer is not None
                self.proposal.start(self._solver.get_model())
                self._has_learnt = False
                self._refine()
                if not self._has_learnt and not self._call_on_reserve():
                    return Suspect(self.proposal.spelled(LETTER), self.proposal.spelled(ENTRY))
            return False
        finally:
            self._solver.delete()

    def _call_on_reserve(self) -> bool:
        """Enforce one more fact, which the proposal breaks though it meets all the others."""
        broken = [fact for fact in self._reserve if not fact.holds_in(self.proposal, ())]
        if broken:
            self._facts.append(self._dice.choice(broken))
        return bool(broken)

    def _refine(self) -> None:
        """Grow the proposal from the roots, by the witnesses that it needs, until it teaches the solver something."""
        active: list[Named] = []
        new, constants = self._roots, [*self.names.constants.values()]
        while new:
            active += new
            if not self.proposal.grow([*constants, *(point for named in new for point in named.own)]):
                self._has_learnt = True
                return
            self._inspect(active)
            if self._has_learnt or not self._wanted:
                return
            new = [named for named in map(self._witness_of.get, self._wanted) if named and named not in active]
            constants = []
        missing = [want for want in self._wanted if want not in self._witness_of]
        if not missing:
            raise OutOfSteps  # cannot happen while the proposal and the clauses agree; and no proof depends on it
        # A witness that many proposals have lacked is worth more than one that is a little shallower.
        self._lacked.update(missing)
        best = max(missing, key=lambda want: self._lacked[want] / extremes.weight_of(self._wanted[want]))
        depth = self._wanted[best]
        if depth > self._patience and self._choose_an_extreme(active):
            self._patience += self._dice.uniform(0, 1.2)
        else:
            self.proposal.link(self._name(*best, depth).own)

    def _inspect(self, active: list[Named]) -> None:
        self._wanted = {}
        for fact in self._facts:
            self._hold_to(fact, ())
        for named in active:
            self._hold_to(named.template.body, named.points)
            for rival in named.rivals:
                self._deny(rival, named.points)
        if len(self._wanted) > 1:
            self._wanted.pop((extremes.ANY_LETTER, ()), None)

    def _hold_to(self, formula: Formula, points: Points) -> None:
        """The solver believes the formula. Where the proposal does not, add instances or note the missing witness."""
        if formula.is_flat:
            return
        if isinstance(formula, Exists):
            template, given = formula.template, tuple([points[slot] for slot in formula.variables])
            if not formula.holds:
                self._deny(template, given)
            elif not formula.holds_in(self.proposal, points):
                self._wanted[template, given] = self._depth_of(template, given)
        elif isinstance(formula, Junction) and formula.is_all:
            for part in formula.parts:
                self._hold_to(part, points)
        elif isinstance(formula, Junction) and not formula.holds_in(self.proposal, points):
            believed = (part for part in formula.parts if self.proposal.believes(self._clauses.literal(part, points)))
            self._hold_to(next(believed), points)

    def _depth_of(self, template: Template, given: Points) -> float:
        """How deep a witness would lie."""
        if template not in self._prices:
            price = self._base_prices[template.kinds[0]] + self._surcharge * (template.bound - 1)
            self._prices[template] = price * self._dice.choice(self._factors)
        own = self._own_points[template]
        crowding = _FOR_EACH_NAMED * len(own) / template.bound + _FOR_A_CHAIN * (not own.isdisjoint(given))
        return self._prices[template] + crowding + max((self.names.depths[point] for point in given), default=0)

    def _deny(self, template: Template, given: Points) -> None:
        enough = len(self.instances) + _INSTANCES_AT_ONCE
        for points in self.proposal.witnesses(template.plan, given):
            added = self.instances.get((template, points))
            if added is None:
                self.instances[template, points] = self._round
                self._clauses.instance(template, points)
                self._has_learnt = True
                self.proposal.spend(_INSTANCE)
            elif added < self._round:
                self._hold_to(template.negation, points)
            if len(self.instances) >= enough:
                return

    def _name(self, template: Template, given: Points, depth: float) -> Named:
        own = [self.names.new(kind, depth) for kind in template.kinds]
        named = self._witness_of[template, given] = Named(template, (*given, *own), depth)
        self.named.append(named)
        self._own_points[template].update(own)
        self._clauses.witness(template, named.points)
        self._has_learnt = True
        for tiebreak in self._tiebreaks.get(template, ()):
            self._break_tie(named, tiebreak)
        return named

    def _name_an_end(self, template: Template, tiebreak: Tiebreak) -> Named:
        named = self._name(template, (), 0)
        self._break_tie(named, tiebreak)
        return named

    def _break_tie(self, named: Named, tiebreak: Tiebreak) -> None:
        named.tiebreaks += (tiebreak,)
        named.rivals.append(beaten(named.template, named.tiebreaks))
        self._clauses.unbeaten(named.template, named.rivals[-1], named.points)
        self._has_learnt = True

    def _choose_an_extreme(self, active: list[Named]) -> bool:
        weights = extremes.weighed(self.proposal, self.names, active)
        if not weights.total():
            return False
        ((template, tiebreak),) = self._dice.choices(list(weights), list(weights.values()))
        if template.body == TRUE:
            self._roots.append(self._name_an_end(template, tiebreak))
            return True
        self._tiebreaks[template] = (*self._tiebreaks.get(template, ()), tiebreak)
        for named in self.named:
            if named.template is template:
                self._break_tie(named, tiebreak)
        return True


def _facts(goal: Goal, case: list[Formula], restart: int) -> tuple[list[Formula], list[Formula]]:
    """Those to enforce from the start, and those to keep until a proposal shows that they are needed."""
    (of_words, _), *of_runs = goal.axioms
    forms = (slice(1), slice(None), slice(-1, None))[restart // 2 % 3]
    always = [fact for run in of_runs for fact in run.always]
    greedy = [fact for run in of_runs for fact in run.greedy[forms]]
    if restart % 2 == 0:
        return [*of_words, *always, *greedy, *case], []
    basic = [fact for fact in of_words if fact in {*CONSTANTS_DEFINED, SOME_LETTER}]
    return [*basic, *always, *case], [*of_words, *greedy]
