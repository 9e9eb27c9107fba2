"""The run of a stack, as one more order on the letters: that in which they leave it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakValueDictionary

from pam.combinatorics.pattern_notation import PatternLike
from pam.combinatorics.words import word_of
from pam.errors import InputError
from pam.logic.formulas import Formula, rankings_in
from pam.logic.letters import Letter
from pam.logic.orders import INPUT, Order
from pam.logic.structures import Ranking, WordStructure
from pam.logic.terms import FIRST_ENTRIES, Constant
from pam.machine.reference import ReferenceMachine


@dataclass(frozen=True, eq=False, repr=False)
class Leaving(Ranking):
    """The order in which the letters of `source` leave the machine's first stack. The others come last."""

    machine: ReferenceMachine
    source: Order

    @cached_property
    def constants(self) -> frozenset[Constant]:
        is_symbolic = any(pattern.is_symbolic for pattern in self.machine.patterns)
        return self.source.ranking.constants.union(self.source.takes.constants, FIRST_ENTRIES[:1] * is_symbolic)

    def places(self, structure: WordStructure) -> Sequence[int]:
        word, source = structure.word, self.source
        later = structure.after[source.ranking]
        taken = [point for point in range(len(word)) if source.takes.holds_in(structure, (point,))]
        arriving = sorted(taken, key=lambda point: later[point].bit_count(), reverse=not source.backwards)
        waiting = iter(arriving)
        stack = []
        places = [len(taken) + point for point in range(len(word))]
        left = 0
        for move in self.machine.trace(word_of([word[point] for point in arriving])).moves:
            if move == "I":
                stack.append(next(waiting))
            elif move == "T":
                places[stack.pop()] = left
                left += 1
        return places


_rankings: WeakValueDictionary[object, Leaving] = WeakValueDictionary()


class Run(Order):
    """The run of a machine's first stack on the word `source`. As an `Order`, it is that stack's output."""

    machine: ReferenceMachine
    source: Order

    def __init__(self, machine: "ReferenceMachine | PatternLike", source: Order = INPUT) -> None:
        if not isinstance(machine, ReferenceMachine):
            machine = ReferenceMachine(machine)
        if set(source.takes.free) - {0}:
            raise InputError("the letters that a run takes cannot depend on another letter, except CHOSEN")
        vars(self).update(machine=machine, source=source)
        # A machine that its patterns describe is copied, so that nothing done to it later can reach the formula.
        own = ReferenceMachine(machine.patterns) if machine.is_standard else machine
        key = own, str(own), source.ranking, source.backwards, source.takes
        super().__init__(_rankings.setdefault(key, Leaving(own, source)), has=source.has)
        _ = self.ranking.constants  # now, since a device's thousandth pass could not reach back to its first

    def under(self, *letters: Letter) -> Formula:
        """The letters are in the stack together at some moment, from the bottom up."""
        return self.source.before(*letters) & self.before(*reversed(letters))

    def apart(self, x: Letter, y: Letter) -> Formula:
        """x leaves the stack before y enters it."""
        return self.source.before(x, y) & self.before(x, y)

    def content(self, top: Letter) -> Order:
        """The stack, from top to bottom, whenever that letter is on top."""
        return self.source.reverse().among(lambda z: self.source.not_after(z, top) & self.not_after(top, z))

    @cached_property
    def sorts(self) -> Formula:
        """The second stack sorts this output: it avoids 231."""
        return self.avoids("231")


def stacks_in(formula: Formula) -> list[Leaving]:
    """Each run that the formula speaks of, after those that it needs."""
    found: dict[Leaving, None] = {}
    # Not by recursion, since a device may make a thousand passes.
    waiting = rankings_in(formula)[::-1]
    while waiting:
        ranking = waiting.pop()
        if not isinstance(ranking, Leaving) or ranking in found:
            continue
        needed = [ranking.source.ranking, *rankings_in(ranking.source.takes)]
        missing = [other for other in needed if isinstance(other, Leaving) and other not in found]
        if missing:
            waiting += [ranking, *reversed(missing)]
        else:
            found[ranking] = None
    return list(found)
