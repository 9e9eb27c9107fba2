"""Statistics, and pairs of them, that have the same distribution on two sets."""

from collections import Counter
from collections.abc import Callable
from itertools import combinations, pairwise, takewhile
from operator import gt, lt
from typing import Any, NamedTuple

from pam import combinatorics
from pam.combinatorics import GradedSet, Word
from pam.errors import InputError, valid_length
from pam.kinds import checked

__all__ = ["STATISTICS", "equidistributed"]


def _counted(name: str) -> Callable[[Word], int]:
    listing = getattr(combinatorics, name)
    return lambda word: len(listing(word))


def _run(word: Any, goes_on: Callable[[int, int], bool]) -> int:
    return 1 + sum(1 for _ in takewhile(lambda pair: goes_on(*pair), pairwise(word)))


_LISTINGS = "ascents cycles descents fixed_points inversions ltr_maxima ltr_minima peaks rtl_maxima rtl_minima valleys"
#: Those that are searched, by name. "From the top" counts values down from the largest, which is 1.
STATISTICS: dict[str, Callable[[Word], int]] = {
    **{name: _counted(name) for name in _LISTINGS.split()},
    "major_index": combinatorics.major_index,
    "maximum": max,
    "first": lambda word: word[0],
    "last": lambda word: word[-1],
    "first_from_the_top": lambda word: max(word) + 1 - word[0],
    "last_from_the_top": lambda word: max(word) + 1 - word[-1],
    "place_of_minimum": lambda word: word.index(min(word)) + 1,
    "place_of_maximum": lambda word: word.index(max(word)) + 1,
    "first_ascending_run": lambda word: _run(word, lt),
    "first_descending_run": lambda word: _run(word, gt),
    "last_ascending_run": lambda word: _run(word[::-1], gt),
    "last_descending_run": lambda word: _run(word[::-1], lt),
}


class Match(NamedTuple):
    """These statistics on the first set are distributed as those on the second."""

    ones: tuple[str, ...]
    others: tuple[str, ...]

    def __str__(self) -> str:
        return " ~ ".join(f"({', '.join(names)})" if len(names) > 1 else names[0] for names in self)


@checked
def equidistributed(one: GradedSet[Word], other: GradedSet[Word], n: int) -> list[Match]:
    """The matches that hold at each length up to n: single statistics, and then pairs. Each is a conjecture.

    >>> from pam import Av
    >>> "descents ~ ascents" in map(str, equidistributed(Av("132"), Av("231"), 5))
    True
    """
    if one.family is None or other.family is None:
        raise InputError("statistics are compared on two sets of words")
    ones, others = _values(one, valid_length(n)), _values(other, n)

    def agree(match: Match) -> bool:
        return _tally(ones, match.ones) == _tally(others, match.others)

    tallies = {name: _tally(others, (name,)) for name in others if name != "n"}
    singles = [
        Match((name,), (other_name,))
        for name in ones
        if name != "n" and len(tally := _tally(ones, (name,))) > n  # or it depends on the length alone
        for other_name in tallies
        if tallies[other_name] == tally
    ]
    pairs = (Match(a.ones + b.ones, a.others + b.others) for a, b in combinations(singles, 2))
    return [*singles, *(pair for pair in pairs if _is_a_real_pair(ones, pair) and agree(pair))]


def _values(words: GradedSet[Word], n: int) -> dict[str, list[int]]:
    members = list(words.up_to(n))
    are_permutations = all(word.is_permutation() for word in members)
    usable = {name: statistic for name, statistic in STATISTICS.items() if are_permutations or name != "cycles"}
    return {name: list(map(statistic, members)) for name, statistic in {"n": len, **usable}.items()}


def _tally(values: dict[str, list[int]], names: tuple[str, ...]) -> Counter[tuple[int, ...]]:
    return Counter(zip(*(values[name] for name in ("n", *names)), strict=True))


def _is_a_real_pair(values: dict[str, list[int]], pair: Match) -> bool:
    """Neither of its statistics is a function of the other, as ascents are of descents."""
    return all(len(_tally(values, pair.ones)) > len(_tally(values, (name,))) for name in pair.ones)
