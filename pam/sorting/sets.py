"""Av and Sort: the words of a family that avoid some patterns, or that a machine sorts."""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, cast

from cachetools import LRUCache

from pam import counting
from pam.combinatorics.families import FAMILIES, Permutations, read_family
from pam.combinatorics.pattern_notation import PatternLike, read_patterns
from pam.combinatorics.patterns import Pattern
from pam.combinatorics.sets import Family, GradedSet
from pam.combinatorics.words import Word, WordLike
from pam.engine import switch
from pam.errors import InputError, valid_length
from pam.logic import INPUT, Formula, Run
from pam.logic.sets import NoFormula
from pam.sorting.containment import PatternSet
from pam.sorting.devices import Device, DeviceLike, as_device
from pam.sorting.machines import Stack, as_machine, is_device
from pam.subclasses import is_unchanged

if TYPE_CHECKING:
    from pam.engine.runs.walk import PrefixTree
    from pam.engine.runtime import Array

SORTED_UP_TO = 60_000
_listings: LRUCache[object, list[Word]] = LRUCache(10 * SORTED_UP_TO, getsizeof=lambda words: len(words) + 10)


class _PatternDefined(GradedSet[Word]):
    """The reference filters the whole family. The engine walks the prefix tree and prunes it."""

    family: Family
    #: Σ, if this is Sort(Σ) for classical patterns: what the quick ways of counting need.
    classical_stack: tuple[Pattern, ...] = ()

    def __init__(self, forbidden: PatternSet, on: Family | str) -> None:
        self.forbidden = forbidden
        self.patterns = forbidden.patterns
        self.family = read_family(on)
        self.kind = self.family.kind
        self.name = self._name([str(pattern) for pattern in self.patterns])

    def _name(self, arguments: list[str]) -> str:
        on = [] if self.family is Permutations else [f"on={self.family}"]
        return f"{type(self).__name__}({', '.join([*arguments, *on])})"

    def admits(self, word: Word) -> bool:
        """Whether a word of the family is a member."""
        raise NotImplementedError

    def are_members(self, rows: "Array") -> "Array":
        """The same for each row of a batch, if the set is `compiled`."""
        raise NotImplementedError

    def formula(self) -> Formula:
        """The same as a formula."""
        raise NotImplementedError

    def prefix_tree(self) -> "PrefixTree":
        """The set as the engine walks it."""
        raise NotImplementedError

    @property
    def compiled(self) -> bool:
        """Whether the engine can walk the set, and is in use."""
        return self.forbidden.compiles and self.is_pure and switch.in_bulk()

    @property
    def counted_patterns(self) -> tuple[tuple[int, ...], ...] | None:
        """For one classical stack on permutations, the patterns that can occur. Only its counts have proofs."""
        if not self.classical_stack or self.family is not Permutations:
            return None
        return tuple(sorted(tuple(pattern.word) for pattern in self.classical_stack if pattern.word.is_permutation()))

    @property
    def is_pure(self) -> bool:
        """Whether no code of a user's decides membership. Such code may run the engine, or change."""
        return self.family in FAMILIES and is_unchanged(self)

    def __contains__(self, word: WordLike) -> bool:
        word = word if type(word) is Word else Word(word)
        return self.family.holds(word) and self.admits(word)

    def of_length(self, n: int) -> Iterator[Word]:
        """The members of length n, in lexicographic order if there are at most 60,000."""
        n = valid_length(n)
        key = (self, n, self.compiled)
        if key in _listings:
            return iter(_listings[key])
        if self.compiled:
            from pam.engine.runs.batch import in_order, to_words

            batches = map(in_order, self.prefix_tree().batches(n))  # then the sort below has little to do
            members: Iterator[Word] = chain.from_iterable(map(to_words, batches))
        else:
            members = filter(self.admits, self.family.of_length(n))
        first = list(islice(members, SORTED_UP_TO + 1))
        if len(first) <= SORTED_UP_TO:
            first.sort()
            if self.is_pure:
                _listings[key] = first
        return chain(first, members)

    def count(self, n: int) -> int:
        if not self.compiled:
            return super().count(n)
        return [1, *self.counts(n)][n]

    def counts(self, n: int) -> list[int]:
        return list(counting.terms(self, n))

    def counts_by_walking(self, n: int) -> list[int]:
        """The counts for lengths 1 to n, by visiting every member."""
        if not self.is_pure:
            return self.counts(n)
        return self.prefix_tree().counts(valid_length(n))

    @property
    def definition(self) -> object:
        return type(self), self.patterns, self.family


class Av(_PatternDefined):
    """The words of a family that avoid every one of the patterns, which may be of any kinds.

    >>> Av("132", "4321").counts(6)
    [1, 2, 5, 13, 31, 66]
    """

    def __init__(self, *patterns: PatternLike, on: Family | str = Permutations) -> None:
        super().__init__(PatternSet(read_patterns(*patterns)), on)

    def admits(self, word: Word) -> bool:
        return not self.forbidden.occurs_in(word)

    def are_members(self, rows: "Array") -> "Array":
        return self.forbidden.matcher.are_avoiding(rows)

    def formula(self) -> Formula:
        return INPUT.avoids(self.patterns)

    @cached_property
    def hull(self) -> "Av | None":
        if self.family.hull is None or not is_unchanged(self):
            return None
        # A later letter can spoil an occurrence of the other patterns, so they cannot prune.
        lasting = [pattern for pattern in self.patterns if pattern.persists]
        return self if len(lasting) == len(self.patterns) else Av(lasting, on=self.family)

    def prefix_tree(self) -> "PrefixTree":
        from pam.engine.runs.walk import PrefixTree

        hull = self if self.hull is None else self.hull
        prune = hull.forbidden.matcher.still_avoiding
        key = hull.definition if self.is_pure else None
        if hull is self:
            return PrefixTree(self.family, prune, key=key)
        return PrefixTree(self.family, prune, self.forbidden.matcher.avoiding, key)


class Sort(_PatternDefined):
    """The words of a family that the machine for the patterns sorts, or that a device or a function does.

    >>> Sort("21", on="cayley").count(5), "2413" in Sort("231")
    (483, True)
    """

    #: The machine; or the device, if it is no machine.
    machine: Any

    def __init__(self, *patterns: "DeviceLike | PatternLike", on: Family | str = Permutations) -> None:
        #: None for a machine.
        self.device: Device | None = None
        sources: list[Any] = list(patterns)
        if any(map(is_device, sources)):
            if len(sources) > 1:
                raise InputError("Sort takes one device: put >> between passes in series")
            device = as_device(sources[0])
            if device.machine is None or not device.machine.is_standard:
                super().__init__(PatternSet(()), on)
                self.device = self.machine = device
                self.name = self._name([str(device)])
                return
            sources = [device.machine]
        self.machine = as_machine(*sources)
        super().__init__(self.machine.forbidden, on)
        if self.is_pure and all(pattern.is_classical for pattern in self.patterns):
            self.classical_stack = self.patterns

    @property
    def is_pure(self) -> bool:
        return super().is_pure and (self.machine.is_standard if self.device is None else self.device.compiles)

    @property
    def definition(self) -> object:
        return type(self), self.machine, self.family

    def admits(self, word: Word) -> bool:
        sorts: bool = self.machine.sorts(word)
        return sorts

    def are_members(self, rows: "Array") -> "Array":
        if self.device is None:
            return self.forbidden.matcher.are_sortable(rows)
        outputs = self.device.outputs(rows)
        are_sorted: Any = (outputs[:, :-1] <= outputs[:, 1:]).all(axis=1)
        return cast("Array", are_sorted)

    def formula(self) -> Formula:
        if self.device is None:
            return Run(self.machine).sorts
        output = INPUT
        for stage in self.device.stages:
            if type(stage) is not Stack:
                raise NoFormula
            output = Run(stage.owner, output)
        return output.avoids("21")

    @property
    def hull(self) -> GradedSet[Word] | None:
        # Lemma 2.3, for every kind of pattern: the stack sees only the order of its own content, so the
        # output on a prefix is a subsequence of the output on the whole word.
        has_prefixes = self.machine.is_standard if self.device is None else self.device.sorts_prefixes
        return self if has_prefixes and is_unchanged(self) and self.family.hull is not None else self.family.hull

    def prefix_tree(self) -> "PrefixTree":
        from pam.engine.runs.batch import rows_where
        from pam.engine.runs.walk import PrefixTree

        def members(rows: "Array") -> "Array":
            return rows_where(rows, self.are_members(rows))

        key = self.definition if self.is_pure else None
        if self.device is None:
            return PrefixTree(self.family, self.forbidden.matcher.sortable, key=key)
        if self.device.sorts_prefixes:
            return PrefixTree(self.family, members, key=key)
        return PrefixTree(self.family, lambda rows: rows, members)


def prefix_tree(words: GradedSet[Any]) -> "PrefixTree | None":
    """The set as the engine walks it, if it can and the engine is in use."""
    form = Av(on=words) if isinstance(words, Family) else words
    return form.prefix_tree() if isinstance(form, _PatternDefined) and form.compiled else None
