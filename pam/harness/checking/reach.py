"""Making sure that a check in a loop over every σ can bite: some word within its bound must contain the pattern."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from pam.combinatorics import Cayley, Family, Pattern, Permutations
from pam.combinatorics.sets import GradedSet
from pam.harness.bounds.depth import Reach
from pam.harness.checking.inquiry import Inquiry, in_bulk
from pam.harness.evidence.results import Scope
from pam.sorting import Av, Sort

#: The most by which a bound is raised for one σ.
_RAISED_BY = 1


def bound_for(inquiry: Inquiry, sets: Sequence[GradedSet[Any]], reach: Reach, up_to: int | None) -> int:
    """The run's bound for the first set, raised if the pattern in hand first occurs just past it."""
    bound = inquiry.bound(sets[0], reach, up_to)
    if inquiry.sigma is None or inquiry.depth.cuts_tables or up_to is not None:
        return bound
    lengths = range(bound, bound + _RAISED_BY + 1)
    return next((n for n in lengths if _bites(sets, n)), bound)


def note_if_untested(inquiry: Inquiry, scope: Scope, sets: Sequence[GradedSet[Any]]) -> None:
    """Count the σ in hand as untested if no case met the premise, or none could contain a pattern of the sets."""
    if inquiry.sigma is None or scope.up_to is None or scope.proved:
        return
    if not (scope.premise_met or scope.terms or scope.random_premise_met) or not _bites(sets, scope.up_to):
        scope.untested = 1


def _bites(sets: Sequence[GradedSet[Any]], n: int) -> bool:
    """Whether, for each of the pattern-defined parts of the sets, some word of length n meets one of its patterns."""
    for part in (part for words in sets for part in words.parts()):
        if isinstance(part, Av | Sort) and part.patterns:
            # The stack holds its letters in reverse.
            patterns = [pattern.reverse() if isinstance(part, Sort) else pattern for pattern in part.patterns]
            if not any(_occurs(pattern, part.family, n) for pattern in patterns):
                return False
    return True


@lru_cache(maxsize=1 << 14)
def _occurs(pattern: Pattern, family: Family, n: int) -> bool:
    if family in (Permutations, Cayley):
        return len(pattern.word) <= n and pattern.word in family
    if n < len(pattern.word):
        return False
    with in_bulk():
        return _occurs(pattern, family, n - 1) or Av(pattern, on=family).count(n) < _size(family, n)


@lru_cache(maxsize=256)
def _size(family: Family, n: int) -> int:
    return family.count(n)
