"""Outputs and preimages (Chapter 7 of the thesis): of a machine's first stack, or of a whole device."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from pam.combinatorics import Family, GradedSet, Listed, Permutations, Word
from pam.combinatorics.families import read_family
from pam.combinatorics.pattern_notation import PatternLike
from pam.combinatorics.words import WordLike
from pam.engine import switch
from pam.errors import PastLimit, valid_length
from pam.sorting.devices import Source
from pam.sorting.machines import Machine, Stack, as_machine, first_pass, is_device
from pam.sorting.sets import Av, Sort, prefix_tree

__all__ = [
    "Outputs",
    "Sorted",
    "fertilities",
    "fertility",
    "fertility_distribution",
    "is_effective",
    "is_injective",
    "is_surjective",
    "preimages",
]

MAX_PREIMAGE_LENGTH = 24


def preimages(sigma: Source, word: WordLike) -> Iterator[Word]:
    """The words on which the first stack, or the device, outputs `word`.

    >>> sorted(preimages("21", "213"))
    [Word('231')]
    """
    word = Word(word)
    if len(word) > MAX_PREIMAGE_LENGTH:
        raise PastLimit(f"preimages are found for at most {MAX_PREIMAGE_LENGTH} letters, not {len(word)}")
    valid_length(len(word))  # there may be exponentially many
    return first_pass(sigma).preimages(word)


def fertility(sigma: Source, word: WordLike) -> int:
    """The number of preimages."""
    return sum(1 for _ in preimages(sigma, word))


def fertilities(sigma: Source, n: int, among: GradedSet[Word] = Permutations) -> Counter[Word]:
    """How often each output arises from the words of length n."""
    device, tree = first_pass(sigma), prefix_tree(among)
    if tree is None or not device.compiles:
        return Counter(output for _, output in device.graph(among, n))
    from pam.engine.runs.batch import tally

    found: Counter[Word] = Counter()
    for batch in tree.batches(valid_length(n)):
        found.update(dict(tally(device.outputs(batch))))
    return found


def fertility_distribution(sigma: Source, n: int) -> dict[int, int]:
    """For each fertility, 0 included, how many permutations of length n have it.

    >>> fertility_distribution("21", 3)
    {0: 4, 1: 1, 5: 1}
    """
    image = fertilities(sigma, n)
    spread = Counter(image.values()) + Counter({0: Permutations.count(n) - len(image)})
    return dict(sorted(spread.items()))


def Outputs(sigma: Source, on: Family | str = Permutations) -> GradedSet[Word]:
    """The outputs of the first stack, or of the device, on a family."""
    device, family = first_pass(sigma), read_family(on)
    return Listed(f"Outputs({_name(sigma)})", lambda n: fertilities(device, n, family), family)


def Sorted(sigma: Source, on: Family | str = Permutations) -> GradedSet[Word]:
    """The outputs of the first stack, or of the device, that a classical stack then sorts."""
    device = first_pass(sigma)
    words = Sort(device >> Stack(), on=on)
    return Listed(f"Sorted({_name(sigma)})", lambda n: fertilities(device, n, words), words)


def _name(sigma: Any) -> object:
    return first_pass(sigma) if is_device(sigma) else as_machine(sigma)


def is_injective(sigma: Source, n: int) -> bool:
    """Whether no two sortable permutations of length n have the same output."""
    return Sorted(sigma).count(n) == Sort(first_pass(sigma) >> Stack()).count(n)


def is_surjective(sigma: Source, n: int) -> bool:
    """Whether every 231-avoider of length n is an output."""
    return set(Sorted(sigma).of_length(n)) == set(Av("231").of_length(n))


def is_effective(sigma: "Machine | PatternLike", n: int) -> bool:
    """Whether the sorted permutations of length n avoid the machine's patterns."""
    machine = as_machine(sigma)
    with switch.using(switch.Use.ALWAYS):
        return not any(map(machine.forbidden.occurs_in, Sorted(machine).of_length(n)))
