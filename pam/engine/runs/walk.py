"""Walking a family's prefix tree depth first, a batch at a time, in bounded memory."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from pam.combinatorics.families import FAMILIES
from pam.combinatorics.sets import Family
from pam.engine.runs import kernels
from pam.engine.runtime import LETTER, Array

_LETTERS_AT_ONCE = 1 << 21
_SHARED_AT = 6
_WHOLE = slice(None)


@dataclass(frozen=True)
class PrefixTree:
    """A set of words, as a part of its family's prefix tree. A batch has a word in each row."""

    family: Family
    #: The rows that can be prefixes of members, among the children of such rows.
    prune: Callable[[Array], Array]
    #: The members among rows that survived pruning.
    select: Callable[[Array], Array] = lambda batch: batch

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
        def below(words: Array) -> Iterator[Array]:
            length = words.shape[1]
            if length == min(n, _SHARED_AT):
                words = np.ascontiguousarray(words[share])
            yield words
            if length < n:
                step = _LETTERS_AT_ONCE // (length + 1) ** 2
                for start in range(0, len(words), step):
                    children = kernels.children(words[start : start + step], FAMILIES.index(self.family))
                    yield from below(self.prune(children))

        return below(np.empty((1, 0), LETTER))
