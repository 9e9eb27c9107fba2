"""The structure that the solver proposes, grown point by point. Points that meet in it get the axioms of an order."""

from collections.abc import Iterable

from pam.combinatorics.words import Word, word_of
from pam.logic.structures import POSITION, VALUE, OutOfSteps, Points, Ranking, Structure
from pam.logic.terms import ENTRY, LETTER, SIGMA_3, TAIL
from pam.proof.search.clauses import Clauses
from pam.proof.search.naming import Names

#: What a triple costs, in choices of a letter.
_TRIPLE = 4


class Proposal(Structure):
    def __init__(self, names: Names, clauses: Clauses, rankings: list[Ranking], steps: float) -> None:
        super().__init__(steps)
        self.constants = names.constants
        self.model: list[int] = []
        #: Each is the number of a ranking, and three points on which the solver knows it to be transitive.
        self.triples: list[tuple[int, Points]] = []
        self._names, self._clauses, self._rankings = names, clauses, rankings
        #: For two points, the third ones of their triples.
        self._linked: dict[tuple[int, int], int] = {}
        self._present: dict[str, list[int]] = {}

    def start(self, model: list[int]) -> None:
        self.model = model
        self.domains = {LETTER: 0, ENTRY: 0, TAIL: 0}
        self._present = {LETTER: [], ENTRY: [], TAIL: []}
        self.images = {}
        self.before = {ranking: {} for ranking in self._rankings}
        self.after = {ranking: {} for ranking in self._rankings}

    def believes(self, literal: int) -> bool:
        return abs(literal) <= len(self.model) and self.model[abs(literal) - 1] == literal

    def grow(self, points: Iterable[int]) -> bool:
        """Add the points, and the images that come with them. False if the solver had to be told of them first."""
        names, present = self._names, self._present
        told = self._clauses.variables, len(self.triples)
        new = list(points)
        self.link(new)
        for tail in present[TAIL]:
            for entry in present[ENTRY]:
                if (tail, entry) not in self.images:
                    self.images[tail, entry] = image = names.image(tail, self._in_tail(entry))
                    if image not in new and image not in self.after[POSITION]:
                        new.append(image)
                        self._link(image)
        if told != (self._clauses.variables, len(self.triples)):
            return False
        for point in sorted(new, key=names.depths.__getitem__):
            self._place(point)
        self.known.clear()
        return True

    def link(self, points: Iterable[int]) -> None:
        """Tell the solver how the points may lie among those that are present."""
        for point in points:
            self._link(point)

    def _in_tail(self, entry: int) -> int:
        """No formula looks at the image of σ₁ or σ₂, so that of σ₃ stands in for it."""
        third = self.constants[SIGMA_3]
        return third if entry != third and self.believes(self._clauses.less[entry, third][0]) else entry

    def _link(self, new: int) -> None:
        kind = self._names.kinds[new]
        present, linked = self._present[kind], self._linked
        rankings = range(len(self._rankings) if kind == LETTER else 2)
        earlier, before = 0, len(self.triples)
        for point in present if kind != TAIL else ():
            if (point, new) not in linked:
                self._clauses.compare(point, new)
                linked[point, new] = linked[new, point] = 0
            missing = earlier & ~linked[point, new]
            while missing:
                third = missing.bit_length() - 1
                missing ^= 1 << third
                self._note(third, point, new)
                for ranking in rankings:
                    self._clauses.transitive(ranking, (third, point, new))
                    self.triples.append((ranking, (third, point, new)))
            earlier |= 1 << point
        present.append(new)
        self.spend(len(present) // 3 + _TRIPLE * (len(self.triples) - before) // 3)

    def _note(self, a: int, b: int, c: int) -> None:
        for one, other, third in ((a, b, c), (b, c, a), (c, a, b)):
            self._linked[one, other] = self._linked[other, one] = self._linked[one, other] | 1 << third

    def _place(self, point: int) -> None:
        """Put a point where the solver has it. The first point for each letter or entry stands for it."""
        kinds, less, model = self._names.kinds, self._clauses.less, self.model
        kind = kinds[point]
        if kind == TAIL:
            self.domains[TAIL] |= 1 << point
            return
        others = [(o, less[point, o], less[o, point]) for o in self.after[POSITION] if kinds[o] == kind]
        for number, ranking in enumerate(self._rankings if kind == LETTER else self._rankings[:2]):
            after, before = self.after[ranking], self.before[ranking]
            after[point] = before[point] = 0
            for other, up, down in others:
                if model[up[number] - 1] > 0:
                    after[point] |= 1 << other
                    before[other] |= 1 << point
                elif model[down[number] - 1] > 0:
                    after[other] |= 1 << point
                    before[point] |= 1 << other
        apart = self.after[POSITION][point] | self.before[POSITION][point]
        if apart.bit_count() == len(others):
            self.domains[kind] |= 1 << point
        self.spend(len(others) // 2)

    def in_order(self, kind: str) -> list[int]:
        """A point for each letter, or each entry, from left to right."""
        points = [point for point in self._present[kind] if self.domains[kind] >> point & 1]
        return sorted(points, key=lambda point: self.before[POSITION][point].bit_count())

    def spelled(self, kind: str) -> Word:
        """The word, or σ."""
        return word_of([self.before[VALUE][point].bit_count() + 1 for point in self.in_order(kind)]).standardize()

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise OutOfSteps
