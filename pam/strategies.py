"""Hypothesis strategies that reach long members of sparse sets.

A uniform permutation of length 20 is almost never sortable, so members are grown letter by
letter down the prefix tree. They shrink to short words.

>>> from hypothesis import find
>>> from pam import Sort
>>> len(find(members(Sort("231"), min_size=9), lambda p: len(p) > 12))
13
"""

from collections.abc import Callable

from hypothesis import strategies as st

from pam.combinatorics.families import extend
from pam.combinatorics.sets import GradedSet
from pam.combinatorics.words import Word, word_of
from pam.errors import InputError

__all__ = ["members", "near_misses"]

_PATIENCE = 3


def members(words: GradedSet[Word], *, min_size: int = 1, max_size: int = 30) -> st.SearchStrategy[Word]:
    """Members of a family, of `Av` or `Sort`, or of a subset of one."""
    found = candidates(words, words.__contains__, min_size, max_size)
    return found.filter(lambda word: len(word) >= min_size and word in words)


def near_misses(words: GradedSet[Word], *, min_size: int = 1, max_size: int = 30) -> st.SearchStrategy[Word]:
    """Members with one entry moved. They stay in the family, and may or may not stay in the set."""
    return moved(words, members(words, min_size=min_size, max_size=max_size))


def candidates(
    words: GradedSet[Word], prefer: Callable[[Word], object], min_size: int, max_size: int
) -> st.SearchStrategy[Word]:
    """Words of the set's hull, steered towards `prefer`. They are shorter if the hull runs out."""
    hull, family = words.hull, words.family
    if hull is None or family is None:
        raise InputError(f"cannot grow members of {words}: use a family, Av or Sort, or a subset of one")
    in_hull = getattr(hull, "admits", None)

    def grow(choices: bytes) -> Word:
        word, patience = Word(), _PATIENCE
        for choice in choices:
            options = family.appendable(word)
            start, fallback = choice % len(options), None
            for option in options[start:] + options[:start]:
                child = extend(word, option)
                if in_hull is None or in_hull(child):
                    if not patience or prefer(child):
                        break
                    fallback = fallback or child
            else:
                if fallback is None:
                    return word
                child, patience = fallback, patience - 1
            word = child
        return word

    # Hypothesis mixes constants from whichever modules are loaded into most draws. Small integers and
    # bytes of a fixed size escape that, so a seed gives the same words on every worker.
    choices = st.tuples(st.integers(min_size, max_size), st.binary(min_size=max_size + 7, max_size=max_size + 7))
    return choices.map(lambda drawn: grow(drawn[1][: drawn[0]]))


def moved(words: GradedSet[Word], source: st.SearchStrategy[Word]) -> st.SearchStrategy[Word]:
    """Words from `source` with one entry moved, by the first of a few tries that stays in the family."""

    def move(drawn: tuple[Word, bytes]) -> Word:
        word, tries = drawn
        for origin, target in zip(tries[::2], tries[1::2], strict=True) if word else ():
            letters = list(word)
            letters.insert(target % len(word), letters.pop(origin % len(word)))
            if (result := word_of(letters)) != word and (words.family is None or result in words.family):
                return result
        return word

    return st.tuples(source, st.binary(min_size=38, max_size=38)).map(move)
