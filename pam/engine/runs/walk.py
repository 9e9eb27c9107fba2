"""Walking a family's prefix tree depth first, a batch at a time, in bounded memory."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from threading import Lock

import numpy as np
from cachetools import LRUCache

from pam.combinatorics.families import FAMILIES
from pam.combinatorics.sets import Family
from pam.engine.runs import kernels
from pam.engine.runtime import LETTER, Array

_LETTERS_AT_ONCE = 1 << 21
_SHARED_AT = 6
_WHOLE = slice(None)
#: The first levels of the trees that were walked last. Claims on every σ walk the same ones again and again.
_levels: LRUCache[tuple[Hashable, int], Array] = LRUCache(64 << 20, getsizeof=lambda rows: rows.nbytes + 1000)
_lock = Lock()
_FEW_PARENTS = 10_000


@dataclass(frozen=True)
class PrefixTree:
    """A set of words, as a part of its family's prefix tree. A batch has a word in each row."""

    family: Family
    #: The rows that can be prefixes of members, among the children of such rows.
    prune: Callable[[Array], Array]
    #: The members among rows that survived pruning.
    select: Callable[[Array], Array] = lambda batch: batch
    #: What tells that two trees have the same rows before `select`, or None if nothing does.
    key: Hashable = None

    def batches(self, n: int, share: slice = _WHOLE) -> Iterator[Array]:
        """The members of length n. The shares `slice(i, None, k)`, for i < k, divide them among k walks."""
        return (self.select(batch) for batch in self._walk(n, share) if batch.shape[1] == n)

    def counts(self, n: int) -> list[int]:
        """The numbers of members of lengths 1 to n."""
        terms = [0] * (n + 1)
        for batch in self._walk(n, _WHOLE):
            terms[batch.shape[1]] += len(self.select(batch))
        return terms[1:]

    def _walk(self, n: int, share: slice) -> Iterator[Array]:
        def below(words: Array, is_a_level: bool) -> Iterator[Array]:
            length = words.shape[1]
            if length == min(n, _SHARED_AT):
                words = np.ascontiguousarray(words[share])
            yield words
            if length == n:
                return
            step = _LETTERS_AT_ONCE // (length + 1) ** 2
            if is_a_level and 0 < len(words) <= min(step, _FEW_PARENTS):
                yield from below(self._next_level(words), True)
                return
            for start in range(0, len(words), step):
                yield from below(self._children(words[start : start + step]), False)

        return below(np.empty((1, 0), LETTER), self.key is not None and share == _WHOLE)

    def _children(self, words: Array) -> Array:
        return self.prune(kernels.children(words, FAMILIES.index(self.family)))

    def _next_level(self, level: Array) -> Array:
        key = self.key, level.shape[1] + 1
        with _lock:
            rows = _levels.get(key)
        if rows is None:
            rows = self._children(level)
            with _lock:
                _levels[key] = rows
        return rows
