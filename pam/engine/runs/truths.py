"""A formula on a whole batch of words at once. A set of rows is an integer with a bit for each."""

from itertools import islice

import numpy as np

from pam.engine.plans import search_plans
from pam.engine.runs import kernels
from pam.engine.runtime import LETTER, Array
from pam.logic.formulas import TRUE, Exists, Formula, Junction, Less, Template
from pam.logic.runs import Leaving, stacks_in
from pam.logic.structures import POSITION, VALUE, Points, Ranking
from pam.logic.terms import STAR, Term

#: What is known of a batch is kept for the next formula, up to these limits. Claims on every σ share their runs.
_MOST_RUNS, _MOST_PLACES = 512, 1 << 24
_MOST_BITS, _BITS_A_KEY = 1 << 26, 2000


class Truths:
    """The points are positions, so each choice of letters is tried for all the rows together."""

    def __init__(self, words: Array, chosen: int | None = None) -> None:
        self._words = words
        self._constants: dict[Term, int] = {} if chosen is None else {STAR: chosen}
        self._rows, self._length = words.shape
        self._all = (1 << self._rows) - 1
        self._known: dict[tuple[Template, Points], int] = {}
        #: For the runs of the last formula with CHOSEN. A lemma and its statement have the same ones.
        self._choices: tuple[set[Leaving], list[Truths]] | None = None
        self._forget_runs()

    def _forget_runs(self) -> None:
        positions = range(self._length)
        self._places: dict[Ranking, Array] = {
            POSITION: np.broadcast_to(np.array(positions, LETTER), self._words.shape),
            VALUE: self._words,
        }
        self._less: dict[Ranking, list[list[int]]] = {
            POSITION: [[self._all * (a < b) for b in positions] for a in positions]
        }

    def of(self, formula: Formula, points: Points = ()) -> Array:
        """For each row, whether the formula holds."""
        if len(self._places) > _MOST_RUNS or len(self._places) * self._words.size > _MOST_PLACES:
            self._forget_runs()
        if STAR in formula.constants and not self._constants:
            return np.asarray(np.logical_and.reduce([truths.of(formula) for truths in self._choices_for(formula)]))
        if len(self._known) * (self._rows + _BITS_A_KEY) > _MOST_BITS:
            self._known.clear()
        for stack in stacks_in(formula):
            if stack not in self._places:
                self._places[stack] = self._run(stack)
        return self._rows_with(formula, points)

    def _choices_for(self, formula: Formula) -> list["Truths"]:
        """The batch with each letter chosen. The runs that do not depend on the choice are made once."""
        stacks = stacks_in(formula)
        if self._choices is None or self._choices[0] != set(stacks):
            choices = [Truths(self._words, position) for position in range(self._length)]
            for ranking in (VALUE, *(stack for stack in stacks if not stack.constants)):
                if isinstance(ranking, Leaving) and ranking not in self._places:
                    self._places[ranking] = self._run(ranking)
                less = self._less.get(ranking) or self._compare(ranking)
                for truths in choices:
                    truths._places[ranking], truths._less[ranking] = self._places[ranking], less  # noqa: SLF001 (of this class)
            self._choices = set(stacks), choices
        return self._choices[1]

    def _rows_with(self, formula: Formula, points: Points) -> Array:
        bits = self._holding(formula, points, self._all).to_bytes(self._rows // 8 + 1, "little")
        return np.unpackbits(np.frombuffer(bits, np.uint8), count=self._rows, bitorder="little").view(np.bool_)

    def _holding(self, formula: object, points: Points, rows: int) -> int:
        """Those of the rows in which the formula holds."""
        if isinstance(formula, Less):
            x, y = formula.variables
            less = self._less.get(formula.ranking) or self._compare(formula.ranking)
            a = points[x] if type(x) is int else self._constants[x]
            b = points[y] if type(y) is int else self._constants[y]
            true = rows & less[a][b]
            return true if formula.holds else rows ^ true
        if isinstance(formula, Junction):
            undecided = rows
            for part in formula.parts:
                true = self._holding(part, points, undecided)
                undecided = true if formula.is_all else undecided ^ true
                if not undecided:
                    break
            return undecided if formula.is_all else rows ^ undecided
        assert isinstance(formula, Exists)
        key = formula.template, tuple([points[variable] for variable in formula.variables])
        if key not in self._known:
            self._known[key] = self._extending(formula.template.stages, key[1], self._all)
        true = rows & self._known[key]
        return true if formula.holds else rows ^ true

    def _extending(self, stages: list[list[Formula]], points: Points, rows: int) -> int:
        """Those of the rows in which the remaining letters of a quantifier can be chosen."""
        parts, *later = stages
        waiting = rows
        for position in range(self._length):
            longer = (*points, position)
            alive = waiting
            for part in parts:
                alive = self._holding(part, longer, alive)
                if not alive:
                    break
            else:
                waiting ^= self._extending(later, longer, alive) if later else alive
                if not waiting:
                    break
        return rows ^ waiting

    def _compare(self, ranking: Ranking) -> list[list[int]]:
        columns = np.ascontiguousarray(self._places[ranking].T)
        packed = np.packbits(columns[:, None, :] < columns[None, :, :], axis=2, bitorder="little").tobytes()
        size = (self._rows + 7) // 8
        masks = (int.from_bytes(packed[at * size : (at + 1) * size], "little") for at in range(self._length**2))
        less = self._less[ranking] = [list(islice(masks, self._length)) for _ in range(self._length)]
        return less

    def _run(self, stack: Leaving) -> Array:
        source = stack.source
        arrivals = self._places[source.ranking]
        if source.backwards:
            arrivals = 2 * self._length - 1 - arrivals
        if source.takes != TRUE:
            taken = np.column_stack([self._rows_with(source.takes, (position,)) for position in range(self._length)])
            arrivals = np.where(taken, arrivals, -1)
        return kernels.leaving_places(self._words, np.array(arrivals, order="C"), search_plans(stack.machine.patterns))
