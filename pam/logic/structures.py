"""The finite structures in which formulas are true or false, such as a word with its runs.

Points are numbers, and a set of points is a bit mask.
"""

import weakref
from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple, Protocol

from pam.combinatorics.words import Word
from pam.logic.terms import LETTER, Constant, Image, Term

Points = tuple[int, ...]
#: For each point, a set of points.
Masks = dict[int, int]


class Ranking:
    """One of the orders on the letters of a word. Equal rankings are one object."""

    @property
    def constants(self) -> frozenset[Constant]:
        """What it depends on, besides the word."""
        return frozenset()

    def places(self, structure: "WordStructure") -> Sequence[int]:
        """For each position of the word, a number that is smaller if its letter comes earlier."""
        raise NotImplementedError


class _Position(Ranking):
    def places(self, structure: "WordStructure") -> Sequence[int]:
        return range(len(structure.word))


class _Value(Ranking):
    def places(self, structure: "WordStructure") -> Sequence[int]:
        return structure.word


#: By position, and by value. Only the second has ties.
POSITION, VALUE = _Position(), _Value()


class Part(Protocol):
    """A formula, as a structure sees it."""

    def holds_in(self, structure: "Structure", points: Points) -> bool: ...

    def satisfying(self, structure: "Structure", points: Points) -> int: ...


class Level(NamedTuple):
    """The parts of a quantifier's body that can be judged once one more letter is chosen."""

    #: Atoms that compare the new letter with an earlier one: the ranking, that variable, whether the new letter is
    #: the later of the two, and −1 if the atom is denied. They are most of the work, so they are spelled out.
    atoms: Sequence[tuple["Ranking", int, bool, int]]
    flat: Sequence[Part]
    deep: Sequence[Part]
    kind: str


class OutOfSteps(Exception):
    """The structure has done all the work that it was allowed."""


class Structure:
    """Numbered points, with the points before and after each one in every ranking."""

    def __init__(self, steps: float = inf) -> None:
        #: For each kind, the points that quantifiers range over.
        self.domains: dict[str, int] = {}
        self.constants: dict[Constant, int] = {}
        self.images: dict[tuple[int, int], int] = {}
        self.before: dict[Ranking, Masks] = {}
        self.after: dict[Ranking, Masks] = {}
        #: How many more choices of a letter it may try.
        self.steps = steps
        #: The truth of quantified formulas at some points. To be cleared when points are added.
        self.known: dict[object, bool] = {}

    def point(self, term: Term, points: Points) -> int:
        if isinstance(term, int):
            return points[term]
        if isinstance(term, Image):
            return self.images[self.point(term.tail, points), self.point(term.entry, points)]
        return self.constants[term]

    def witnesses(self, plan: Sequence[Level], points: Points, depth: int = 0) -> Iterator[Points]:
        """Each way to choose one more point for each level of the plan."""
        self.steps -= 1
        if self.steps < 0:
            raise OutOfSteps
        atoms, flat, deep, kind = plan[depth]
        candidates = self.domains[kind]
        for ranking, variable, is_later, denial in atoms:
            candidates &= (self.after if is_later else self.before)[ranking][points[variable]] ^ denial
        for part in flat:
            if not candidates:
                return
            candidates &= part.satisfying(self, points)
        is_last = depth + 1 == len(plan)
        while candidates:
            lowest = candidates & -candidates
            candidates ^= lowest
            longer = (*points, lowest.bit_length() - 1)
            for part in deep:
                if not part.holds_in(self, longer):
                    break
            else:
                if is_last:
                    yield longer
                else:
                    yield from self.witnesses(plan, longer, depth + 1)


class _OnDemand(dict[Ranking, Masks]):
    def __init__(self, structure: "WordStructure") -> None:
        self._structure = weakref.proxy(structure)

    def __missing__(self, ranking: Ranking) -> Masks:
        self._structure.rank(ranking, ranking.places(self._structure))
        return self[ranking]


class WordStructure(Structure):
    """The positions of a word, from 0. A ranking is worked out when a formula first speaks of it."""

    def __init__(self, word: Word, constants: dict[Constant, int] | None = None, kind: str = LETTER) -> None:
        super().__init__()
        self.word = word
        self.domains[kind] = (1 << len(word)) - 1
        self.constants = constants or {}
        self.before, self.after = _OnDemand(self), _OnDemand(self)

    def rank(self, ranking: Ranking, places: Sequence[int]) -> None:
        level = dict.fromkeys(sorted(places), 0)
        for point, place in enumerate(places):
            level[place] |= 1 << point
        lower = {}
        passed = 0
        for place, points in level.items():
            lower[place] = passed
            passed |= points
        self.before[ranking] = {point: lower[place] for point, place in enumerate(places)}
        self.after[ranking] = {point: passed ^ lower[place] ^ level[place] for point, place in enumerate(places)}
