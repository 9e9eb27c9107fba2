"""How a statistic is distributed, as a table."""

from collections import Counter
from collections.abc import Callable, Sized
from typing import Any

from pam.combinatorics.sets import GradedSet
from pam.errors import valid_length
from pam.kinds import checked


class Distribution(dict[int, dict[Any, int]]):
    """For each length n, and each value k that occurs, the number of members. It prints as a triangle."""

    def __str__(self) -> str:
        from tabulate import tabulate

        values = sorted({k for row in self.values() for k in row})
        rows = [[n, *(row.get(k, "") for k in values)] for n, row in self.items()]
        return tabulate(rows, ["n \\ k", *map(str, values)], disable_numparse=True, stralign="right")


@checked
def distribution(words: GradedSet[Any], statistic: Callable[[Any], Any], n: int) -> Distribution:
    """The distribution on lengths 1 to n. A statistic that lists positions or letters counts by their number.

    >>> from pam.combinatorics import Permutations, descents
    >>> distribution(Permutations, descents, 4)[4]
    {0: 1, 1: 11, 2: 11, 3: 1}
    """

    def value(word: Any) -> Any:
        found = statistic(word)
        is_joint = type(found) is tuple
        return len(found) if isinstance(found, Sized) and not is_joint else found

    table = Distribution()
    for length in range(1, valid_length(n) + 1):
        table[length] = dict(sorted(Counter(map(value, words.of_length(length))).items()))
    return table
