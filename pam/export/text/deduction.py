"""The steps of a refutation as an argument: facts that follow one from another, and a split where none does.

Each fact keeps its reason, so that only those on the way to a contradiction need be shown.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, product
from typing import Literal

from pam.export.grounded import Grounded, Named
from pam.logic.formulas import Formula, Junction, Less, parts_of
from pam.logic.structures import Ranking
from pam.proof.kernel.certificates import Point, Points

MOST_POINTS = 24
_MOST_TRIALS, _MOST_SPLITS_TRIED = 600, 24


@dataclass(eq=False)
class Reason:
    """`source` is the fact that is applied, at `points`, and `since` is what else that takes."""

    kind: Literal["given", "supposed", "order", "applied", "example", "witness", "otherwise"]
    source: "Fact | None" = None
    points: Points = ()
    since: list["Fact"] = field(default_factory=list)
    named: Named | None = None
    #: The witnesses that name the points.
    needs: list["Reason"] = field(default_factory=list)


@dataclass(eq=False)
class Fact:
    formula: Formula
    points: Points
    reason: Reason


@dataclass
class Branch:
    """The facts in order; and then the reason for a contradiction, or two branches that begin by supposing."""

    facts: list[Fact]
    end: "Reason | tuple[Branch, Branch]"


class TooLong(Exception):
    pass


class _Contradiction(Exception):
    def __init__(self, reason: Reason) -> None:
        self.reason = reason


class _State:
    def __init__(self, earlier: "_State | None" = None) -> None:
        self.true: dict[int, Fact] = dict(earlier.true) if earlier else {}
        self.alternatives: dict[object, Fact] = dict(earlier.alternatives) if earlier else {}
        self.named: dict[Point, Reason] = dict(earlier.named) if earlier else {}
        self.new: list[Fact] = []
        self.contradiction: Reason | None = None


class Deducer:
    def __init__(self, grounded: Grounded, case: list[Formula]) -> None:
        self._grounded, self._case = grounded, case
        self._trials = 0
        mentioned = {
            point for meaning in grounded.variables if isinstance(meaning[0], Ranking) for point in meaning[1:]
        }
        if len(mentioned) > MOST_POINTS:
            raise TooLong
        first = len(grounded.clauses)
        for ranking, triple in product(grounded.goal.rankings, combinations(sorted(mentioned, key=str), 3)):
            if len(set(map(grounded.kind, triple))) == 1:
                grounded.add_triple(ranking, triple)
        self._meanings = {variable: meaning for meaning, variable in grounded.variables.items()}
        self._about_order: dict[int, list[list[int]]] = defaultdict(list)
        for number, clause in enumerate(grounded.clauses):
            if number >= first or (
                number not in grounded.implied and isinstance(self._meanings[abs(clause[0])][0], Ranking)
            ):
                for literal in clause:
                    self._about_order[-literal].append(clause)

    def argument(self) -> Branch:
        given = [(premise, (), Reason("given")) for premise in self._grounded.goal.premises(self._case)]
        return self._branch(self._trial(_State(), given))

    def _branch(self, state: _State) -> Branch:
        if state.contradiction:
            return Branch(state.new, state.contradiction)
        options = []
        for leaf, points in self._undecided(state):
            sides = [self._trial(state, [(side, points, Reason("supposed"))]) for side in (leaf, ~leaf)]
            options.append(sorted(sides, key=lambda side: not side.contradiction))
            if len(options) == _MOST_SPLITS_TRIED:
                break
        if not options:
            raise TooLong
        one, other = min(options, key=_promise)
        return Branch(state.new, (self._branch(one), self._branch(other)))

    def _undecided(self, state: _State) -> Iterator[tuple[Formula, Points]]:
        pending = [(fact.formula, fact.points) for fact in state.alternatives.values()]
        for template, points in self._grounded.instances:
            if self._needs(state, points) is not None:
                pending.append((template.negation | template.exists, points))
        open_leaves = [
            [(leaf, points) for leaf in formula.leaves() if self._value(state, leaf, points)[0] is None]
            for formula, points in pending
            if self._value(state, formula, points)[0] is None
        ]
        pairs = product(self._grounded.goal.rankings, combinations(state.named, 2))
        open_leaves += [] if open_leaves else [[(Less(ranking, (0, 1)), pair)] for ranking, pair in pairs]
        found = {abs(self._grounded.literal(*one)): one for group in sorted(open_leaves, key=len) for one in group}
        undecided = [one for variable, one in found.items() if state.true.keys().isdisjoint((variable, -variable))]
        # A supposition that compares two letters is much easier to read than one with a quantifier.
        return iter([one for one in undecided if isinstance(one[0], Less)] or undecided)

    def _trial(self, earlier: _State, assumed: Sequence[tuple[Formula, Points, Reason]]) -> _State:
        self._trials += 1
        if self._trials > _MOST_TRIALS:
            raise TooLong
        state = _State(earlier)
        try:
            for formula, points, reason in assumed:
                self._add(state, formula, points, reason)
            while self._step(state):
                pass
        except _Contradiction as contradiction:
            state.contradiction = contradiction.reason
        return state

    def _step(self, state: _State) -> bool:
        before = len(state.true), len(state.named), len(state.alternatives)
        for fact in list(state.alternatives.values()):
            self._apply(state, fact.formula, fact.points, Reason("otherwise", fact))
        for template, points in self._grounded.instances:
            exists = template.exists
            value, facts = self._value(state, exists, points)
            if value or (needs := self._needs(state, points)) is None:
                continue
            if value is False:
                self._apply(
                    state, template.negation, points, Reason("applied", facts[0], points[template.given :], needs=needs)
                )
            elif (body := self._value(state, template.body, points))[0]:
                self._add(
                    state, exists, points, Reason("example", None, points[template.given :], body[1], needs=needs)
                )
        # Letters are named one witness at a time, and only when nothing follows without them.
        if before == (len(state.true), len(state.named), len(state.alternatives)):
            return any(self._name(state, named) for named in self._grounded.named)
        return True

    def _name(self, state: _State, named: Named) -> bool:
        template = named.template
        value, facts = self._value(state, template.exists, named.points)
        needs = self._needs(state, named.points[: template.given])
        if not value or needs is None or named.own[0] in state.named:
            return False
        reason = Reason("witness", facts[0], named.own, named=named, needs=needs)
        state.named |= dict.fromkeys(named.own, reason)
        self._add(state, template.body, named.points, reason)
        for rival in named.rivals:
            self._add(state, ~rival.exists, named.points, reason)
        return True

    def _needs(self, state: _State, points: Points) -> list[Reason] | None:
        numbers = [number for point in points for number in (point if isinstance(point, tuple) else [point])]
        wanted = [number for number in numbers if number >= len(self._grounded.goal.constants)]
        return [state.named[number] for number in wanted] if all(number in state.named for number in wanted) else None

    def _apply(self, state: _State, formula: Formula, points: Points, reason: Reason) -> None:
        """Add what follows from a formula that is known, if all but one of its alternatives are ruled out."""
        judged = [(part, *self._value(state, part, points)) for part in parts_of(formula, is_all=False)]
        left = [part for part, value, _ in judged if value is not False]
        if len(left) <= 1 and not any(value for _, value, _ in judged):
            reason.since = [fact for _, value, facts in judged if value is False for fact in facts]
            if not left:
                raise _Contradiction(reason)
            self._add(state, left[0], points, reason)

    def _value(self, state: _State, formula: Formula, points: Points) -> tuple[bool | None, list[Fact]]:
        """Whether the formula is true, false or undecided, and by which facts."""
        if not isinstance(formula, Junction):
            literal = self._grounded.literal(formula, points)
            if abs(literal) == 1:
                return literal > 0, []
            fact = state.true.get(literal) or state.true.get(-literal)
            return (literal in state.true, [fact]) if fact else (None, [])
        judged = [self._value(state, part, points) for part in formula.parts]
        if deciding := [facts for value, facts in judged if value is not None and value != formula.is_all]:
            return not formula.is_all, min(deciding, key=len)
        if any(value is None for value, _ in judged):
            return None, []
        return formula.is_all, [fact for _, facts in judged for fact in facts]

    def _add(self, state: _State, formula: Formula, points: Points, reason: Reason) -> None:
        for part in parts_of(formula, is_all=True):
            fact = Fact(part, points, reason)
            value, against = self._value(state, part, points)
            if isinstance(part, Junction):
                if state.alternatives.setdefault((part, points), fact) is fact:
                    state.new.append(fact)
            elif value is not True:
                state.new.append(fact)
                if value is False:
                    raise _Contradiction(Reason("order", since=[fact, *against]))
                self._close(state, self._grounded.literal(part, points), fact)

    def _close(self, state: _State, literal: int, fact: Fact) -> None:
        """Add a literal, and what follows from it because the orders are orders."""
        state.true[literal] = fact
        waiting = [literal]
        for known in waiting:
            for clause in self._about_order[known]:
                left = [other for other in clause if -other not in state.true and other != -1]
                if len(left) > 1 or (left and (left[0] in state.true or left[0] == 1)):
                    continue
                reason = Reason("order", since=[state.true[-other] for other in clause if -other in state.true])
                if not left:
                    raise _Contradiction(reason)
                ranking, *pair = self._meanings[abs(left[0])]
                state.true[left[0]] = Fact(Less(ranking, (0, 1), left[0] > 0), tuple(pair), reason)
                waiting.append(left[0])


def _promise(sides: list[_State]) -> tuple[int, int]:
    """Splits that close a side come first. Of those that close both, the shortest; of the others, the most fruitful."""
    still_open = [side for side in sides if not side.contradiction]
    if still_open:
        return len(still_open), -min(len(side.true) for side in still_open)
    return 0, sum(len(used_by(side.contradiction)) for side in sides if side.contradiction)


def used_by(end: Reason) -> set[Fact | Reason]:
    """All that a contradiction rests on."""
    used: set[Fact | Reason] = set()
    waiting: list[Fact | Reason] = [end]
    for item in waiting:
        if item not in used:
            used.add(item)
            if isinstance(item, Fact):
                waiting.append(item.reason)
            else:
                waiting += [*item.since, *item.needs, *([item.source] if item.source else [])]
    return used


def pruned(branch: Branch) -> tuple[Branch, set[Fact | Reason]]:
    """Without the splits that one side does not need; and all that is still used."""
    if isinstance(branch.end, Reason):
        return branch, used_by(branch.end)
    sides = [pruned(side) for side in branch.end]
    for side, used in sides:
        if side.facts[0] not in used:
            return Branch([*branch.facts, *side.facts[1:]], side.end), used
    return Branch(branch.facts, (sides[0][0], sides[1][0])), sides[0][1] | sides[1][1]
