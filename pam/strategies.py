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

from pam.combinatorics.sets import GradedSet, extend
from pam.combinatorics.words import Word, word_of
from pam.errors import InputError
from pam.kinds import checked

__all__ = ["members", "near_misses"]

MOVE_BYTES = 32
_PATIENCE = 3


@checked
def members(words: GradedSet[Word], *, min_size: int = 1, max_size: int = 30) -> st.SearchStrategy[Word]:
    """Members of a family, of `Av` or `Sort`, or of a subset of one."""
    grow = grower(words, words.__contains__)
    drawn = st.tuples(st.integers(min_size, max_size), fixed_bytes(max_size))
    return drawn.map(lambda d: grow(d[1][: d[0]])).filter(lambda word: len(word) >= min_size and word in words)


@checked
def near_misses(words: GradedSet[Word], *, min_size: int = 1, max_size: int = 30) -> st.SearchStrategy[Word]:
    """Members with one entry moved. They stay in the family, and may or may not stay in the set."""
    drawn = st.tuples(members(words, min_size=min_size, max_size=max_size), fixed_bytes(MOVE_BYTES))
    return drawn.map(lambda d: moved(words, *d))


def fixed_bytes(least: int) -> st.SearchStrategy[bytes]:
    # Hypothesis mixes constants from whichever modules are loaded into most draws. Small integers and
    # bytes of an unusual, fixed size escape that, so a seed gives the same words on every worker.
    return st.binary(min_size=least + 7, max_size=least + 7)


def grower(words: GradedSet[Word], prefer: Callable[[Word], object] | None) -> Callable[[bytes], Word]:
    """Grows a word of the set's hull, a letter for each byte, steered towards `prefer`, until the hull runs out."""
    hull, family = words.hull, words.family
    if hull is None or family is None:
        raise InputError(f"cannot grow members of {words}: use a family, Av or Sort, or a subset of one")
    in_hull = getattr(hull, "admits", None)

    def steered(choices: bytes, free: int) -> Word:
        """The first `free` letters go wherever the hull lets them."""
        word, patience = Word(), _PATIENCE
        for choice in choices:
            options = family.appendable(word)
            start, fallback = choice % len(options), None
            for option in options[start:] + options[:start]:
                child = extend(word, option)
                if in_hull is None or in_hull(child):
                    if prefer is None or len(word) < free or not patience or prefer(child):
                        break
                    fallback = fallback or child
            else:
                if fallback is None:
                    return word
                child, patience = fallback, patience - 1
            word = child
        return word

    def grow(choices: bytes) -> Word:
        # Steering every letter reaches rare words, but may leave a single way on: so it is the second try.
        word = steered(choices, len(choices) - 1)
        return word if prefer is None or prefer(word) else steered(choices, 0)

    return grow


def moved(words: GradedSet[Word], word: Word, tries: bytes) -> Word:
    """The word with one entry moved, by the first pair of bytes that keeps it in the set's family."""
    for origin, target in zip(tries[::2], tries[1::2], strict=False) if word else ():
        letters = list(word)
        letters.insert(target % len(word), letters.pop(origin % len(word)))
        if (result := word_of(letters)) != word and (words.family is None or result in words.family):
            return result
    return word
