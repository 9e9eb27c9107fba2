"""Containment and the machine, on one word or on a whole batch."""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import chain

import numpy as np

from pam.combinatorics.patterns import Pattern
from pam.combinatorics.words import Word, word_of
from pam.cores import CORES
from pam.engine.plans import search_plans
from pam.engine.runs import kernels
from pam.engine.runs.kernels import short_contains, short_run
from pam.engine.runtime import LETTER, Array, on_every_core
from pam.machine.trace import Trace

_NO_MOVES = bytearray()
_SCRATCH = np.empty((kernels.SCRATCH_ROWS, 255), np.int32)


class Matcher:
    """Compiled searches for a set of mesh patterns, and runs of the stack that avoids them."""

    def __init__(self, patterns: tuple[Pattern, ...]) -> None:
        self.patterns, self.plans = patterns, search_plans(patterns)

    # A short word has at most 255 letters, none above 255. Any other raises ValueError, and goes as an array.

    def occurs_in(self, word: Word) -> bool:
        try:
            return short_contains(bytes(word), self.plans, _SCRATCH)
        except ValueError:
            return not len(self.avoiding(to_batch([word], len(word))))

    def stack(self, word: Word) -> Word:
        try:
            short_run(letters := bytearray(word), self.plans, _NO_MOVES, _SCRATCH)
        except ValueError:
            return self._long_trace(word).first_output
        return word_of(letters)

    def sorts(self, word: Word) -> bool:
        try:
            return short_run(bytearray(word), self.plans, _NO_MOVES, _SCRATCH)
        except ValueError:
            return kernels.run(np.fromiter(word, LETTER), self.plans, _NO_MOVES)

    def trace(self, word: Word) -> Trace:
        try:
            short_run(letters := bytearray(word), self.plans, moves := bytearray(3 * len(word)), _SCRATCH)
        except ValueError:
            return self._long_trace(word)
        return Trace(word, moves.decode(), word_of(letters))

    def _long_trace(self, word: Word) -> Trace:
        letters, moves = np.fromiter(word, LETTER), bytearray(3 * len(word))
        kernels.run(letters, self.plans, moves)
        return Trace(word, moves.decode(), word_of(letters.tolist()))

    def avoiding(self, words: Array) -> Array:
        """The rows that avoid the patterns."""
        return _by_parts(lambda part: rows_where(part, kernels.avoiding(part, self.plans)), words)

    def are_avoiding(self, words: Array) -> Array:
        return _by_parts(lambda part: kernels.avoiding(part, self.plans), words)

    def are_sortable(self, words: Array) -> Array:
        return _by_parts(lambda part: self._run(part)[1], words)

    def still_avoiding(self, words: Array) -> Array:
        """The same, for rows that avoid the patterns without their last letter."""
        return _by_parts(lambda part: rows_where(part, kernels.avoiding_at_end(part, self._reversed_plans)), words)

    @cached_property
    def _reversed_plans(self) -> Array:
        return search_plans(tuple(pattern.reverse() for pattern in self.patterns))

    def sortable(self, words: Array) -> Array:
        """The rows that the machine sorts."""
        return _by_parts(lambda part: rows_where(part, self._run(part)[1]), words)

    def outputs(self, words: Array) -> Array:
        """The first stack's output on each row."""
        return _by_parts(lambda part: self._run(part)[0], words)

    def _run(self, words: Array) -> tuple[Array, Array]:
        outputs, is_sorted = np.empty_like(words), np.empty(len(words), np.bool_)
        kernels.run_batch(words, self.plans, outputs, is_sorted)
        return outputs, is_sorted


def _by_parts(function: Callable[[Array], Array], words: Array) -> Array:
    if len(words) < 20_000:
        return function(words)
    return np.concatenate(on_every_core(function, np.array_split(words, CORES)))


def rows_where(batch: Array, wanted: Array) -> Array:
    """As `batch[wanted]`, which takes several times as long."""
    return batch.compress(wanted, axis=0)


def to_batch(words: list[Word], n: int) -> Array:
    return np.fromiter(chain.from_iterable(words), LETTER).reshape(len(words), n)


def to_words(batch: Array) -> Iterator[Word]:
    if not batch.size:
        return map(word_of, batch.tolist())
    return map(word_of, zip(*batch.T.tolist(), strict=True))  # this makes no list for each row


def in_order(batch: Array) -> Array:
    """The rows in lexicographic order."""
    return batch.take(np.lexsort(batch.T[::-1]), axis=0) if batch.size else batch


def tally(batch: Array) -> Iterator[tuple[Word, int]]:
    """Each distinct row, with how often it occurs."""
    if not batch.size:
        return iter([(word_of(()), len(batch))] if len(batch) else [])
    rows = in_order(batch)
    differs = (rows[1:] != rows[:-1]).any(axis=1)
    starts = np.flatnonzero(np.concatenate([[True], differs]))
    times = np.diff(starts, append=len(rows))
    return zip(to_words(rows[starts]), times.tolist(), strict=True)
