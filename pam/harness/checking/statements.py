"""A statement about each word of a set, in the two forms that are quicker or stronger than a Python loop."""

import ast
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, filterfalse, pairwise
from typing import Any

from pam import sources
from pam.combinatorics import Cayley, Word
from pam.combinatorics.sets import GradedSet, Listed, Reading
from pam.combinatorics.words import word_of
from pam.errors import InputError
from pam.harness.evidence.results import Scope
from pam.logic import Formula, all_of, before, iff, implies, some
from pam.logic.sets import DEFINITIONS, NoFormula, formula_of
from pam.logic.writing import write_statement
from pam.proof.kernel import Goal
from pam.sorting.batches import atoms_of, batches, runs_in_batches


@dataclass
class Statement:
    """Each member of `domain` that meets the premise meets the one condition; or of several, all or none.

    The premise and the conditions are sets, formulas or any other predicates.
    """

    domain: GradedSet[Any]
    conditions: Sequence[Any]
    premise: Any = None
    start: int = 1
    #: Whether it says that two sets are equal, one of which is held as a list anyway.
    compares_lists: bool = False

    @property
    def _parts(self) -> list[object]:
        return [self.domain, *self.conditions, *([] if self.premise is None else [self.premise])]

    @property
    def has_formulas(self) -> bool:
        return any(isinstance(atom, Formula) for part in self._parts for atom in atoms_of(part))

    @cached_property
    def runs_in_batches(self) -> bool:
        return all(runs_in_batches(part, self.domain.family) for part in self._parts)

    def smallest_failing(self, n: int, scope: Scope) -> Word | None:
        """The least word of length n that breaks a statement which runs in batches."""
        failing = []
        for batch in batches(self.domain, n):
            first, *others = (batch.meeting(condition) for condition in self.conditions)
            wrong = (first != others).any(axis=0) if others else ~first
            met = len(batch.rows)
            if self.premise is not None:
                meets_premise = batch.meeting(self.premise)
                wrong &= meets_premise
                met = int(meets_premise.sum())
            scope.cases += len(batch.rows)
            scope.premise_met += met
            failing += [min(batch.rows[wrong].tolist())] if wrong.any() else []
        return word_of(min(failing)) if failing else None

    def in_words(self) -> str:
        """As pam understands it. A Python function is named by its code, if that is a lambda."""
        with suppress(InputError):
            if self.goal:
                return write_statement(self.goal.family, self.goal.statement)
        conditions = " iff ".join(map(_in_words, self.conditions))
        premise = "" if self.premise is None else f", if {_in_words(self.premise)}"
        return f"For every member of {self.domain}{premise}: {conditions}"

    @cached_property
    def goal(self) -> Goal | None:
        """The statement for every n, if it is first-order."""
        family = self.domain.common_family if isinstance(self.domain, _Either) else self.domain.family
        if family is None:
            return None
        try:
            first, *others = self.conditions
            if isinstance(first, Formula) and not others:  # only such a one may name CHOSEN
                conditions = [first]
            else:
                conditions = [formula_of(condition, family) for condition in self.conditions]
            premises = [formula_of(part, family) for part in (self.domain, self.premise) if part is not None]
            if self.start > 1:
                premises.append(some(before, self.start))
            conclusion = conditions[0] if len(conditions) == 1 else all_of(iff(*pair) for pair in pairwise(conditions))
            return Goal(family, implies(all_of(premises), conclusion))
        except (NoFormula, InputError):
            return None


def _in_words(condition: object) -> str:
    if isinstance(condition, GradedSet):
        return f"it is in {condition}"
    if isinstance(definition := sources.definition_of(condition), ast.Lambda):
        return ast.unparse(definition.body)
    return "the two values agree" if condition is None else getattr(condition, "__name__", "the formula")


def equality(one: GradedSet[Any], other: GradedSet[Any], start: int) -> Statement:
    """The statement that two sets have the same members."""
    domain = one | other if one.family is other.family else _Either(one, other)
    return Statement(domain, [one, other], start=start, compares_lists=Listed in (type(one), type(other)))


class _Either(GradedSet[Any]):
    """Where to compare two sets from different families. Its own draws are those of the first."""

    def __init__(self, one: GradedSet[Any], other: GradedSet[Any]) -> None:
        self.one, self.other, self.family = one, other, one.family
        self.common_family = Cayley if one.family in DEFINITIONS and other.family in DEFINITIONS else None

    def of_length(self, n: int) -> Iterator[Any]:
        return chain(self.one.of_length(n), filterfalse(self.one.__contains__, self.other.of_length(n)))

    def __contains__(self, word: Any) -> bool:
        return word in self.one or word in self.other

    def length(self, item: Any) -> int:
        return self.one.length(item)

    def in_terms_of(self, reading: Reading) -> Any:
        return reading(Cayley)

    @property
    def hull(self) -> GradedSet[Any] | None:
        return self.one.hull
