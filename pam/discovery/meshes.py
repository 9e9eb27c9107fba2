"""Describing a set of permutations by few mesh patterns, with few shaded cells.

The idea is that of BiSC (Magnusson and Ulfarsson, arXiv:1211.7110): a shading is forbidden if, at each occurrence in
a member, some other letter lies in it. A set of cells is a bit mask.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, islice

import numpy as np

from pam.combinatorics import GradedSet, Mesh, Pattern, Permutations, Word
from pam.engine import switch
from pam.engine.runtime import Array
from pam.sorting import Av

MOST_PATTERNS, MOST_CELLS, LONGEST = 8, 6, 5
#: Every permutation up to the first length is an example. A description has to agree up to the second.
_SEEN, AGREES_UP_TO = 7, 9
_MOST_SHADINGS, _MOST_ROUNDS = 20, 12


@dataclass
class _Occurrences:
    """Of one pattern: the word that each is in, and the cells that the other letters of that word occupy."""

    owners: Array
    occupied: Array

    def containing(self, cells: int) -> set[int]:
        return set(self.owners[self.occupied & cells == 0].tolist())


class Describer:
    """Holds the examples that a description has to fit."""

    def __init__(self, words: GradedSet[Word]) -> None:
        self.words = words
        self._extra: list[Word] = []

    def add_example(self, word: Word) -> None:
        self._extra.append(word)

    def description(self, longest: int) -> list[Pattern] | None:
        """Patterns up to that length, whose avoiders are the members as far as `AGREES_UP_TO`."""
        with switch.using(switch.Use.ALWAYS):
            for _ in range(_MOST_ROUNDS):
                found = self._fitting(longest)
                if found is None or (wrong := _first_difference(self.words, Av(found))) is None:
                    return found
                self.add_example(wrong)
        return None

    def _fitting(self, longest: int) -> list[Pattern] | None:
        examples = [*Permutations.up_to(_SEEN), *self._extra]
        is_member = np.array([word in self.words for word in examples])
        table = _joined(
            _short_occurrences(longest), _occurrences(self._extra, longest, len(examples) - len(self._extra))
        )
        in_members = {word: _minimal(seen.occupied[is_member[seen.owners]]) for word, seen in table.items()}
        strangers = set(np.flatnonzero(~is_member).tolist())
        chosen: dict[tuple[Word, int], set[int]] = {}
        while unexplained := strangers.difference(*chosen.values()):
            options = {
                (word, cells): seen.containing(cells)
                for word, seen in table.items()
                for occupied in sorted(set(seen.occupied[seen.owners == min(unexplained)].tolist()))
                for cells in _least_shadings([mask & ~occupied for mask in in_members[word]])
            }
            if not options or len(chosen) == 2 * MOST_PATTERNS:
                return None
            best = min(options, key=lambda one: (len(one[0]), one[1].bit_count(), -len(options[one] & unexplained)))
            chosen[best] = options[best]
        for one in sorted(chosen, key=lambda one: -one[1].bit_count()):
            if not strangers.difference(*(explained for other, explained in chosen.items() if other != one)):
                del chosen[one]
        return [_mesh(*one) for one in chosen] if len(chosen) <= MOST_PATTERNS else None


def _first_difference(one: GradedSet[Word], other: GradedSet[Word]) -> Word | None:
    for n in range(_SEEN + 1, AGREES_UP_TO + 1):
        if differing := set(one.of_length(n)) ^ set(other.of_length(n)):
            return min(differing)
    return None


def _mesh(word: Word, cells: int) -> Pattern:
    return Mesh(word, [divmod(cell, len(word) + 1) for cell in _bits(cells)]) if cells else Pattern(word)


def _bits(mask: int) -> Iterator[int]:
    return (bit for bit in range(mask.bit_length()) if mask >> bit & 1)


def _minimal(masks: Array) -> list[int]:
    least: list[int] = []
    for mask in sorted(np.unique(masks).tolist(), key=int.bit_count):
        if not any(other & mask == other for other in least):
            least.append(mask)
    return least


def _least_shadings(masks: list[int]) -> list[int]:
    """Some of the smallest sets of cells that meet every mask."""

    def meeting(waiting: list[int], size: int) -> Iterator[int]:
        if not waiting:
            yield 0
        elif size:
            for cell in _bits(min(waiting, key=int.bit_count)):
                others = [mask for mask in waiting if not mask >> cell & 1]
                yield from (cells | 1 << cell for cells in meeting(others, size - 1))

    for size in range(MOST_CELLS + 1) if all(masks) else ():
        if found := list(islice(meeting(masks, size), _MOST_SHADINGS)):
            return found
    return []


@lru_cache(maxsize=2)
def _short_occurrences(longest: int) -> dict[Word, _Occurrences]:
    return _occurrences(list(Permutations.up_to(_SEEN)), longest, 0)


def _occurrences(words: list[Word], longest: int, first: int) -> dict[Word, _Occurrences]:
    """The words are numbered from `first`."""
    tables = []
    for n in sorted(set(map(len, words))):
        numbers = np.array([number for number, word in enumerate(words, first) if len(word) == n])
        rows = np.array([word for word in words if len(word) == n])
        for k in range(1, min(n, longest) + 1):
            tables += [_at_places(rows, numbers, places) for places in combinations(range(n), k)]
    return _joined(*tables)


def _at_places(rows: Array, numbers: Array, places: tuple[int, ...]) -> dict[Word, _Occurrences]:
    side = len(places) + 1
    heights = (rows[:, places, None] < rows[:, None, :]).sum(axis=1)
    occupied = np.zeros(len(rows), np.int64)
    for other in set(range(rows.shape[1])) - set(places):
        occupied |= 1 << (side * sum(place < other for place in places) + heights[:, other])
    codes = heights[:, places] @ side ** np.arange(len(places))
    groups = (np.flatnonzero(codes == code) for code in np.unique(codes))
    return {Word((heights[at[0], places] + 1).tolist()): _Occurrences(numbers[at], occupied[at]) for at in groups}


def _joined(*tables: dict[Word, _Occurrences]) -> dict[Word, _Occurrences]:
    def whole(parts: Iterable[_Occurrences]) -> _Occurrences:
        owners, occupied = zip(*((part.owners, part.occupied) for part in parts), strict=True)
        return _Occurrences(np.concatenate(owners), np.concatenate(occupied))

    words = sorted({word for table in tables for word in table})
    return {word: whole(table[word] for table in tables if word in table) for word in words}
