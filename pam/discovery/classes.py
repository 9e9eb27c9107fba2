"""Whether a set of words is closed under patterns, and what its basis is."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from pam.combinatorics.sets import GradedSet
from pam.combinatorics.words import Word
from pam.engine import switch
from pam.errors import InputError
from pam.kinds import checked
from pam.sorting import Sort
from pam.sorting.containment import avoids

__all__ = ["ClassGuess", "basis", "escapes", "guess_class"]


@checked
def escapes(words: GradedSet[Word], n: int) -> Iterator[tuple[Word, Word]]:
    """Members up to length n, shortest first, each with a pattern that is in the family but no member.

    >>> from pam import Sort
    >>> next(escapes(Sort("21"), 5))
    (Word('35241'), Word('3241'))
    """
    family, seen = words.family, {Word()}
    if family is None:
        raise InputError(f"{words} is not a set of words")
    for member in words.up_to(n):
        seen.add(member)
        # Deleting a letter can leave the family, so the search goes on through such words.
        waiting = [member]
        while waiting:
            for pattern in sorted(_deletions(waiting.pop()) - seen):
                seen.add(pattern)
                if pattern in family and pattern not in words:
                    yield member, pattern
                waiting.append(pattern)


@lru_cache(maxsize=1 << 14)
def _deletions(word: Word) -> frozenset[Word]:
    """The sets for different σ have most of their members in common."""
    return frozenset(word.deletions())


@checked
def basis(words: GradedSet[Word], n: int) -> list[Word]:
    """The minimal words of the family, up to length n, outside a class.

    >>> from pam import Sort
    >>> basis(Sort("321"), 6)
    [Word('123'), Word('132')]
    """
    if words.family is None:
        raise InputError(f"{words} is not a set of words")
    minimal: list[Word] = []
    with switch.using(switch.Use.ALWAYS):
        for parent in words.up_to(n - 1, start=0):
            for child in words.family.children(parent):
                if child not in words and avoids(child, *minimal):
                    minimal.append(child.standardize())
    return sorted(minimal, key=lambda word: (len(word), word))


@dataclass(frozen=True)
class ClassGuess:
    """Whether a set is closed under patterns, as far as the length `up_to`."""

    up_to: int
    #: A member and a pattern of it that is no member, if there is one; and if not, the basis so far.
    witness: tuple[Word, Word] | None
    basis: list[Word]


@checked
def guess_class(words: Sort) -> ClassGuess:
    """A witness that the set is no class, or its basis so far."""
    longest = max((len(pattern.word) for pattern in words.patterns), default=0)
    bound = 7 if words.family.key in ("cayley", "inversion") else min(max(8, longest + 2), 10)
    with switch.using(switch.Use.ALWAYS):
        witness = next(escapes(words, bound), None)
        return ClassGuess(bound, witness, [] if witness else basis(words, bound))
