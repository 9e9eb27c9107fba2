"""Sets and formulas on batches of words, for those that are built from Av, Sort and formulas in one family."""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, TypeVar

from cachetools import LRUCache

from pam.combinatorics.families import FAMILIES
from pam.combinatorics.sets import Family, GradedSet, Subset
from pam.engine import switch
from pam.logic import Formula
from pam.logic.formulas import TRUE
from pam.logic.runs import stacks_in
from pam.sorting.containment import PatternSet
from pam.sorting.sets import Av, Sort, prefix_tree

if TYPE_CHECKING:
    from pam.engine.runs.truths import Truths
    from pam.engine.runtime import Array

T = TypeVar("T")
_ROWS = 1 << 16


def atoms_of(condition: object) -> Iterator[object]:
    return condition.atoms() if isinstance(condition, GradedSet) else iter([condition])


def runs_in_batches(condition: object, family: Family | None) -> bool:
    """Whether the engine can tell, for a batch of words of the family, which meet the condition."""
    return switch.in_bulk() and family in FAMILIES and all(_compiles(atom, family) for atom in atoms_of(condition))


def _compiles(atom: object, family: Family | None) -> bool:
    if isinstance(atom, Formula):
        machines = [stack.machine for stack in stacks_in(atom)]
        return not atom.free and all(
            machine.is_standard and PatternSet(machine.patterns).compiles for machine in machines
        )
    return atom is family or (isinstance(atom, Av | Sort) and atom.family is family and atom.compiled)


class Batch:
    """Words of one length, as the rows of an array. They are all in the set `source`."""

    def __init__(self, rows: "Array", source: GradedSet[Any]) -> None:
        self.rows = rows
        self.source = source
        self._met: dict[object, Array] = {}

    @cached_property
    def _truths(self) -> "Truths":
        from pam.engine.runs.truths import Truths

        return Truths(self.rows)

    def meeting(self, condition: Any) -> "Array":
        """For each row, whether it meets a condition that runs in batches."""
        met: Array = (
            condition.in_terms_of(self._meeting) if isinstance(condition, GradedSet) else self._meeting(condition)
        )
        return met

    def _meeting(self, atom: Any) -> "Array":
        if isinstance(atom, Formula):
            return self._truths.of(atom)
        if isinstance(atom, Family) or atom.definition == self.source.definition:
            return self._truths.of(TRUE)
        if atom.definition not in self._met:
            self._met[atom.definition] = atom.are_members(self.rows)
        return self._met[atom.definition]

    def among(self, wanted: "Array") -> "Batch":
        """The rows that are wanted."""
        return self if wanted.all() else Batch(self.rows.compress(wanted, axis=0), self.source)


def batches(words: GradedSet[Any], n: int) -> Iterator[Batch]:
    """The members of length n, of a set that runs in batches."""
    sources = list(dict.fromkeys(words.sources()))
    for number, source in enumerate(sources):
        for batch in _batches_of(source, n):
            wanted = batch.meeting(words)
            for earlier in sources[:number]:
                wanted = wanted & ~batch.meeting(earlier)
            if wanted.any():
                yield batch.among(wanted)


#: The sets that fitted in one batch. A claim's statements often speak of the same words and runs.
_recent: LRUCache[tuple[GradedSet[Any], int], Batch] = LRUCache(32)
#: Whole families are kept apart, so that a loop over every Sort(σ) does not push them out.
_recent_families: LRUCache[tuple[GradedSet[Any], int], Batch] = LRUCache(32)


def _batches_of(source: GradedSet[Any], n: int) -> Iterator[Batch]:
    kept = _recent_families if source is source.family else _recent
    if (source, n) in kept:
        yield kept[source, n]
    elif tree := prefix_tree(source):
        found = (Batch(rows[at : at + _ROWS], source) for rows in tree.batches(n) for at in range(0, len(rows), _ROWS))
        first = list(islice(found, 2))
        if len(first) == 1:
            kept[source, n] = first[0]
        yield from chain(first, found)


def members(words: GradedSet[T], n: int) -> Iterator[T]:
    """`words.of_length(n)`, in any order, with the engine to weigh the formulas of a subset."""
    if not (n and isinstance(words, Subset) and runs_in_batches(words, words.family)):
        return words.of_length(n)
    from pam.engine.runs.batch import to_words

    found: Iterator[Any] = chain.from_iterable(to_words(batch.rows) for batch in batches(words, n))
    return found
