"""Walking a family's prefix tree depth first, a batch at a time, in bounded memory."""

from collections.abc import Callable, Iterator

import numpy as np

from pam.combinatorics.families import FAMILIES, Family
from pam.engine import word_kernels
from pam.engine.runtime import LETTER, Array

_LETTERS_AT_ONCE = 1 << 21
_SHARED_AT = 6


def walk(family: Family, keep: Callable[[Array], Array], n: int, share: slice = slice(None)) -> Iterator[Array]:
    """Batches of the words up to length n all of whose prefixes `keep` keeps.

    The shares `slice(i, None, k)` for i < k divide the words of length n among k walks.
    """

    def below(words: Array) -> Iterator[Array]:
        length = words.shape[1]
        if length == min(n, _SHARED_AT):
            words = np.ascontiguousarray(words[share])
        yield words
        if length < n:
            step = _LETTERS_AT_ONCE // (length + 1) ** 2
            for start in range(0, len(words), step):
                children = word_kernels.children(words[start : start + step], FAMILIES.index(family))
                yield from below(keep(children))

    return below(np.empty((1, 0), LETTER))
