"""Pattern containment, by the engine or by the reference."""

from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from pam.combinatorics.pattern_notation import PatternLike, read_patterns
from pam.combinatorics.patterns import Pattern
from pam.combinatorics.words import Word, WordLike
from pam.engine import switch
from pam.subclasses import is_unchanged

if TYPE_CHECKING:
    from pam.engine.runs.batch import Matcher


class PatternSet:
    """Patterns, with their compiled matcher once it is needed."""

    def __init__(self, patterns: tuple[Pattern, ...]) -> None:
        self.patterns = patterns
        self.compiles = all(pattern.is_mesh and is_unchanged(pattern) for pattern in patterns)

    @cached_property
    def matcher(self) -> "Matcher":
        from pam.engine.runs.batch import Matcher

        return Matcher(self.patterns)

    def occurs_in(self, word: Word) -> bool:
        if self.compiles and len(word) >= switch.shortest_word():
            return self.matcher.occurs_in(word)
        return any(pattern.occurs_in(word) for pattern in self.patterns)


def _read(*patterns: PatternLike) -> PatternSet:
    return PatternSet(read_patterns(*patterns))


_pattern_set: Callable[..., PatternSet] = lru_cache(maxsize=4096, typed=True)(_read)


def avoids(word: WordLike, *patterns: PatternLike) -> bool:
    """Whether the word, which may belong to no family, avoids every one of the patterns.

    >>> avoids("1221", "121", "212"), avoids("795", "1_23_")
    (False, True)
    """
    try:
        found = _pattern_set(*patterns)
    except TypeError:  # a list or an array is not hashable
        found = _read(*patterns)
    return not found.occurs_in(word if type(word) is Word else Word(word))


def contains(word: WordLike, pattern: PatternLike) -> bool:
    """Whether the pattern occurs in the word."""
    try:  # going through `avoids` would add a third to the cost, in the innermost loop of many claims
        found = _pattern_set(pattern)
    except TypeError:
        return not avoids(word, pattern)
    return found.occurs_in(word if type(word) is Word else Word(word))
