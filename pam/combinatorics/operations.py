"""Building words from words."""

from collections.abc import Iterable
from itertools import chain
from typing import Any, cast

from pam.combinatorics.words import Word, WordLike, word_of
from pam.errors import InputError
from pam.kinds import checked


@checked
def increasing(n: int) -> Word:
    """12…n."""
    return word_of(range(1, n + 1))


@checked
def decreasing(n: int) -> Word:
    """n…21."""
    return word_of(range(n, 0, -1))


@checked
def concatenate(words: Iterable[Iterable[int]]) -> Word:
    """The words one after another, with their letters as they are."""
    return word_of(chain.from_iterable(words))


def direct_sum(*words: WordLike) -> Word:
    """Each word above and to the right of the one before.

    >>> direct_sum("21", "12")
    Word('2134')
    """
    total = Word()
    for word in words:
        total += Word(word).shift(max(total, default=0))
    return total


def skew_sum(*words: WordLike) -> Word:
    """Each word below and to the right of the one before.

    >>> skew_sum("12", "21")
    Word('3421')
    """
    return direct_sum(*(Word(word).reverse() for word in reversed(words))).reverse()


@checked
def inflate(word: WordLike, position: int, k: int) -> Word:
    """The letter at `position` (from 0) replaced by an increasing run of k consecutive values.

    >>> inflate("21", 1, 3)
    Word('4123')
    """
    if k < 1:
        raise InputError(f"an inflation has at least one letter, not {k}")
    word = Word(word)
    for _ in range(k - 1):
        word = word.insert(position, word[position])
    return word


def hat(sigma: WordLike) -> Word:
    """σ̂: σ with its first two letters exchanged."""
    if getattr(sigma, "is_symbolic", False):
        return cast("Word", cast("Any", sigma).hat())
    sigma = Word(sigma)
    if len(sigma) < 2:
        raise InputError(f"σ̂ needs two letters, and '{sigma}' has {len(sigma)}")
    return word_of((sigma[1], sigma[0], *sigma[2:]))
