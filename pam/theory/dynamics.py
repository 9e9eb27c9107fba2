"""Iterating a machine's first stack, or a whole device."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from pam.combinatorics import Family, Permutations, Word
from pam.combinatorics.families import read_family
from pam.combinatorics.words import WordLike
from pam.errors import InputError, PastLimit
from pam.sorting.devices import Source
from pam.sorting.machines import first_pass

__all__ = ["Orbit", "mirrored", "orbit", "periodic_points", "transients"]

MAX_WORDS, MAX_ORBIT = 10_000_000, 1_000_000


class Orbit(NamedTuple):
    """The iterates that never come back, then those that do. The transient is the length of `tail`."""

    tail: list[Word]
    cycle: list[Word]


def orbit(sigma: Source, word: WordLike) -> Orbit:
    """The word and its images under more and more passes through the first stack.

    >>> orbit("21", "231")
    Orbit(tail=[Word('231'), Word('213')], cycle=[Word('123')])
    """
    device, word = first_pass(sigma), Word(word)
    seen: dict[Word, int] = {}
    while word not in seen:
        seen[word] = len(seen)
        word = device(word)
        if len(seen) > MAX_ORBIT:
            raise PastLimit(f"the orbit has more than {MAX_ORBIT:,} words")
    return Orbit(list(seen)[: seen[word]], list(seen)[seen[word] :])


def mirrored(sigma: Source) -> Callable[[WordLike], Word]:
    """R ∘ S ∘ R, for the first stack S. It undoes the stacks that the thesis shows to be bijective.

    >>> mirrored("11")("31224")
    Word('42132')
    """
    stack = first_pass(sigma)
    return lambda word: stack(Word(word).reverse()).reverse()


def transients(sigma: Source, n: int, on: Family | str = Permutations) -> dict[Word, int]:
    """For each word of length n, the number of passes until it is periodic."""
    successor = _successors(sigma, n, on)
    # Peel off the words that nothing leads to; only the cycles remain.
    arrivals = Counter(successor.values())
    peeled = [word for word in successor if word not in arrivals]
    for word in peeled:
        after = successor[word]
        arrivals[after] -= 1
        if not arrivals[after]:
            peeled.append(after)
    passes = dict.fromkeys(successor, 0)
    for word in reversed(peeled):
        passes[word] = passes[successor[word]] + 1
    return passes


def periodic_points(sigma: Source, n: int, on: Family | str = Permutations) -> list[Word]:
    """The words of length n to which some number of passes comes back, in order.

    >>> periodic_points("132", 3)
    [Word('123'), Word('213'), Word('312'), Word('321')]
    """
    successor = _successors(sigma, n, on)
    words = set(successor.values())
    while len(images := set(map(successor.__getitem__, words))) < len(words):
        words = images
    return sorted(words)


def _successors(sigma: Source, n: int, on: Family | str) -> dict[Word, Word]:
    family = read_family(on)
    if family.count(n) > MAX_WORDS:
        raise PastLimit(f"there are more than {MAX_WORDS:,} {family.kind} of length {n}: use orbit() on single words")
    successor = dict(first_pass(sigma).graph(family, n))
    if not all(map(successor.__contains__, successor.values())):
        raise InputError(f"the stack or device takes {family.kind} out of their family: use orbit() on single words")
    return successor
