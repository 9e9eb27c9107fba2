"""A statement about each word of a set, in the two forms that are quicker or stronger than a Python loop."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from pam.combinatorics import Cayley, Modified, Word
from pam.combinatorics.sets import Difference, Family, GradedSet, Intersection, Subset, Union
from pam.combinatorics.words import word_of
from pam.errors import InputError
from pam.harness.evidence.results import Scope
from pam.logic import INPUT, Formula, Run, all_of, before, iff, implies, some
from pam.logic.formulas import TRUE
from pam.proof.axioms import CONSEQUENCES, DEFINITIONS, Goal
from pam.sorting import Av, Sort
from pam.sorting.batches import batches, runs_in_batches
from pam.sorting.devices import Stack


class _NoFormula(Exception):
    pass


@dataclass
class Statement:
    """Each member of `domain` that meets the premise meets the one condition; or of several, all or none.

    The premise and the conditions are sets, formulas or any other predicates.
    """

    domain: GradedSet[Any]
    conditions: Sequence[object]
    premise: Any = None
    start: int = 1

    @property
    def _parts(self) -> list[object]:
        return [self.domain, *self.conditions, *([] if self.premise is None else [self.premise])]

    @property
    def has_formulas(self) -> bool:
        return any(map(_has_formulas, self._parts))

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

    @property
    def rests_on(self) -> list[str]:
        """What a proof would assume besides the axioms."""
        sets = [part for words in self._parts if isinstance(words, GradedSet) for part in words.parts()]
        return ["Lemma 8.23 of the thesis"] if any(words.family is Modified for words in sets) else []

    @cached_property
    def goal(self) -> Goal | None:
        """The statement for every n, if it is first-order."""
        family = self.domain.family
        if family is None or family not in {**DEFINITIONS, **CONSEQUENCES}:
            return None
        try:
            conditions = [_formula(condition, family) for condition in self.conditions]
            premises = [_formula(self.domain, family)]
            if self.premise is not None:
                premises.append(_formula(self.premise, family))
        except (_NoFormula, InputError):
            return None
        if self.start > 1:
            premises.append(some(before, self.start))
        conclusion = conditions[0] if len(conditions) == 1 else all_of(iff(*pair) for pair in pairwise(conditions))
        return Goal(family, implies(all_of(premises), conclusion))


def equality(one: GradedSet[Any], other: GradedSet[Any], start: int) -> Statement:
    """The statement that two sets have the same members."""
    if one.family is other.family:
        return Statement(one | other, [one, other], start=start)
    are_cayley = one.family in DEFINITIONS and other.family in DEFINITIONS
    return Statement(Cayley, [one, other] if are_cayley else [None], start=start)


def _has_formulas(condition: object) -> bool:
    if isinstance(condition, Subset):
        return _has_formulas(condition.base) or _has_formulas(condition.condition)
    if isinstance(condition, Intersection | Difference | Union):
        return _has_formulas(condition.one) or _has_formulas(condition.other)
    return isinstance(condition, Formula)


def _sorted_by(words: Sort) -> Formula:
    if words.device is None:
        return Run(words.machine).sorts
    output = INPUT
    for stage in words.device.stages:
        if not isinstance(stage, Stack):
            raise _NoFormula
        output = stage.owner.run(output)
    return output.avoids("21")


def _formula(condition: object, family: Family) -> Formula:
    """The condition, for words of the family."""
    if isinstance(condition, Formula):
        return condition
    if isinstance(condition, Subset):
        return _formula(condition.base, family) & _formula(condition.condition, family)
    if isinstance(condition, Intersection | Difference | Union):
        one, other = _formula(condition.one, family), _formula(condition.other, family)
        if isinstance(condition, Union):
            return one | other
        return one & (other if isinstance(condition, Intersection) else ~other)
    if isinstance(condition, Av) and type(condition) is Av:
        return _formula(condition.family, family) & INPUT.avoids(condition.patterns)
    if isinstance(condition, Sort) and type(condition) is Sort:
        return _formula(condition.family, family) & _sorted_by(condition)
    if condition is family:
        return TRUE
    if isinstance(condition, Family) and condition in DEFINITIONS and family in DEFINITIONS:
        return all_of(DEFINITIONS[condition])
    raise _NoFormula
