"""Grouping patterns by their counting sequences."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from random import Random
from statistics import fmean
from time import monotonic
from typing import NamedTuple

from pam.combinatorics import Permutations, Word, hat
from pam.counting import Resources, terms
from pam.counting.job import Job
from pam.counting.resources import opened
from pam.errors import InputError, valid_length
from pam.kinds import checked
from pam.sorting import Av, Sort

__all__ = ["WilfGroup", "group_counts", "sweep", "wilf_groups"]


MAX_SWEEP_LENGTH = 8
_LOCAL = Resources()
_SAMPLE, _SECONDS_BETWEEN_SAVES = 4, 2


@checked
def sweep(
    k: int, n: int, resources: Resources = _LOCAL, *, method: str | None = None
) -> Iterator[tuple[Word, list[int]]]:
    """Each permutation σ of length k, with the counts of Sort(σ) for lengths 1 to n."""
    names, n = _patterns(k), valid_length(n)
    with opened(resources, f"the sweep over patterns of length {k}") as place:
        known: dict[str, list[int]] = place.checkpoint.load("sweep").get("terms", {})
        due = {name for name in names if len(known.get(name, ())) < n}
        row = partial(_row, n=n, memory=place.memory, method=method)
        sent = {name: place.client.submit(row, name) for name in sorted(due)} if place.client else {}
        next_save = 0.0
        for name in names:
            if name in due:
                known[name] = sent[name].result() if sent else row(name)
                due.remove(name)
                if monotonic() >= next_save or not due:
                    place.checkpoint.save("sweep", {"terms": known})
                    next_save = monotonic() + _SECONDS_BETWEEN_SAVES
            yield Word(name), known.get(name, [])[:n]


def sweep_seconds(k: int, n: int, method: str | None = None) -> float:
    """A rough estimate for one core, from a few of the patterns."""
    names = _patterns(k)
    # By Corollary 3.9 of the thesis the others give classes, which are quick to count.
    costly = [str(hat(word)) for word in Av("231").of_length(k)]
    quick = sorted(set(names) - set(costly))
    seconds = 0.0
    for kind in filter(None, (costly, quick)):
        sample = Random(0).sample(kind, min(len(kind), _SAMPLE))
        seconds += len(kind) * fmean(Job(Sort(name), n, method).seconds for name in sample)
    return seconds


def _patterns(k: int) -> list[str]:
    if not 2 <= k <= MAX_SWEEP_LENGTH:
        raise InputError(f"a sweep takes patterns of length 2 to {MAX_SWEEP_LENGTH}, not {k}")
    return [str(sigma) for sigma in Permutations.of_length(k)]


def _row(sigma: str, n: int, memory: int | None, method: str | None) -> list[int]:
    return list(terms(Sort(sigma), n, Resources(memory=memory), method=method))


class WilfGroup(NamedTuple):
    """Patterns with the same `terms`. From the length `alone_from` on, no other group has their counts."""

    patterns: list[Word]
    terms: tuple[int, ...]
    alone_from: int


@checked
def wilf_groups(rows: Iterable[tuple[Word, Sequence[int]]]) -> list[WilfGroup]:
    """The groups in order of their terms. More terms can only split them, so their number is a lower bound."""
    members: dict[tuple[int, ...], list[Word]] = {}
    for sigma, counts in rows:
        members.setdefault(tuple(counts), []).append(sigma)
    ordered = sorted(members)

    def alone_from(i: int) -> int:
        neighbours = ordered[max(i - 1, 0) : i] + ordered[i + 1 : i + 2]
        return max((_first_difference(ordered[i], other) for other in neighbours), default=1)

    return [WilfGroup(members[counts], counts, alone_from(i)) for i, counts in enumerate(ordered)]


def _first_difference(one: Sequence[int], other: Sequence[int]) -> int:
    return next(n for n, (a, b) in enumerate(zip(one, other, strict=True), 1) if a != b)


@checked
def group_counts(groups: Sequence[WilfGroup]) -> list[int]:
    """How many groups the first n terms tell apart, for n = 1, 2, …"""
    return [len({group.terms[:n] for group in groups}) for n in range(1, len(groups[0].terms) + 1)]
