"""Grouping patterns by their counting sequences."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from pam.combinatorics.words import Word

__all__ = ["WilfGroup", "group_counts", "wilf_groups"]


class WilfGroup(NamedTuple):
    """Patterns with the same `terms`. From the length `alone_from` on, no other group has their counts."""

    patterns: list[Word]
    terms: tuple[int, ...]
    alone_from: int


def wilf_groups(rows: Iterable[tuple[Word, Sequence[int]]]) -> list[WilfGroup]:
    """The groups in order of their terms. More terms can only split them, so their number is a lower bound."""
    members: dict[tuple[int, ...], list[Word]] = {}
    for sigma, terms in rows:
        members.setdefault(tuple(terms), []).append(sigma)
    ordered = sorted(members)

    def alone_from(i: int) -> int:
        neighbours = ordered[max(i - 1, 0) : i] + ordered[i + 1 : i + 2]
        return max((_first_difference(ordered[i], other) for other in neighbours), default=1)

    return [WilfGroup(members[terms], terms, alone_from(i)) for i, terms in enumerate(ordered)]


def _first_difference(one: Sequence[int], other: Sequence[int]) -> int:
    return next(n for n, (a, b) in enumerate(zip(one, other, strict=True), 1) if a != b)


def group_counts(groups: Sequence[WilfGroup]) -> list[int]:
    """How many groups the first n terms tell apart, for n = 1, 2, …"""
    return [len({group.terms[:n] for group in groups}) for n in range(1, len(groups[0].terms) + 1)]
