"""All that the number of subforests depends on: the open gaps, and the occurrences that the ancestors have begun."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

Letters = tuple[int, ...]
Patterns = tuple[Letters, ...]


class Fact(NamedTuple):
    """Letters in the order of `letters`, in these gaps, would complete an occurrence.

    They are a chain of descendants, and then the push is illegal. Or, if `pops`, the last of them is the sibling that
    the one before it would pop.
    """

    pops: bool
    letters: Letters
    gaps: Letters

    @property
    def is_feasible(self) -> bool:
        """As the word avoids 132, a later letter is smaller and in gap 0, or else larger and in no lower gap."""
        pairs = combinations(zip(self.letters, self.gaps, strict=True), 2)
        return all(gap <= later_gap if x < y else later_gap == 0 for (x, gap), (y, later_gap) in pairs)


class Context(NamedTuple):
    #: The number of gaps, without gap 0.
    size: int = 0
    #: Whether a letter may take gap 0.
    has_bottom: bool = True
    facts: frozenset[Fact] = frozenset()

    def relabelled(self, origins: Sequence[int]) -> "Context":
        """The context whose gap i is a part of the gap origins[i] of this one."""
        first = 0 if self.has_bottom else 1
        parts = [[new for new in range(first, len(origins)) if origins[new] == old] for old in range(self.size + 1)]
        facts = (
            fact._replace(gaps=gaps) for fact in self.facts for gaps in product(*(parts[old] for old in fact.gaps))
        )
        return Context(len(origins) - 1, self.has_bottom, frozenset(fact for fact in facts if fact.is_feasible))

    def up_to(self, gap: int) -> "Context":
        """Without the higher gaps."""
        return self.relabelled(range(gap + 1))

    def from_gap(self, gap: int) -> "Context":
        """Without the gaps between 0 and this one, which a letter in it would close."""
        return self.relabelled([0, *range(gap, self.size + 1)])


class Root(NamedTuple):
    """What a root leaves behind. Gap 1 is now the one directly above it."""

    #: The context of its later siblings, if its descendants were to close nothing.
    siblings: Context
    children: Context
    #: Which gaps of `siblings` are the gaps 1, 2, … of `children`.
    allowed: list[int]
    #: The gaps of `siblings` in which the next root may lie.
    popping: set[int]

    def children_up_to(self, gap: int) -> Context:
        """For the descendants that leave this gap of `siblings` open."""
        return self.children.up_to(sum(other <= gap for other in self.allowed))


def plant(patterns: Patterns, context: Context, gap: int) -> Root:
    """Put a root into gap 0 or gap 1."""
    siblings = context.relabelled([0, *range(context.size + 1)]) if gap == 0 else context
    begun = [*context.facts, *_whole_occurrences(patterns, context, gap)]
    rests = [_without_first(fact) for fact in begun if fact.gaps[0] == gap and fact.is_feasible]
    lacking_one = [rest for rest in rests if len(rest.letters) == 1]
    forbidden = {rest.gaps[0] for rest in lacking_one if not rest.pops}
    allowed = [other for other in range(1, siblings.size + 1) if other not in forbidden]
    facts = siblings.facts.union(rest for rest in rests if len(rest.letters) > 1)
    children = Context(siblings.size, context.has_bottom and 0 not in forbidden, facts).relabelled([0, *allowed])
    return Root(siblings, children, allowed, {rest.gaps[0] for rest in lacking_one if rest.pops})


def _whole_occurrences(patterns: Patterns, context: Context, gap: int) -> Iterator[Fact]:
    """Those that would start in this gap. A stack is read from the top, so its ancestors come last in a pattern."""
    usable = range(0 if context.has_bottom else 1, context.size + 1)
    for top, second, *under in patterns:
        for pops, last_two in ((False, (second, top)), (True, (top, second))):
            letters = (*reversed(under), *last_two)
            if not any(a < c < b for a, b, c in combinations(letters, 3)):
                yield from (Fact(pops, letters, (gap, *rest)) for rest in product(usable, repeat=len(letters) - 1))


def _without_first(fact: Fact) -> Fact:
    """What is lacking once the root is the first letter. Smaller letters go below it, and larger ones above."""
    first, *letters = fact.letters
    opened = fact.gaps[0] == 0
    gaps = [0 if letter < first else gap + opened for letter, gap in zip(letters, fact.gaps[1:], strict=True)]
    return Fact(fact.pops, tuple(letter - (letter > first) for letter in letters), tuple(gaps))
