"""What has to be proved for a verb to hold of every σ. Each function takes the arguments of the verb of its name."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import permutations
from typing import Any

from pam.combinatorics import RGF, Ascent, Cayley, Family, Pattern, Permutations, Word
from pam.combinatorics.pattern_notation import read_patterns
from pam.combinatorics.sets import GradedSet
from pam.harness.checking.statements import Statement, equality
from pam.logic import INPUT, SIGMA, Formula, all_of, any_of, implies
from pam.logic.formulas import TRUE
from pam.logic.hypotheses import holds_of
from pam.logic.sets import DEFINITIONS, NoFormula, formula_of
from pam.logic.sigma import Symbolic
from pam.proof.kernel import Goal
from pam.sorting import Av

Words = GradedSet[Any]


@dataclass
class GeneralGoals:
    """Each method raises NoFormula if the verb's arguments are not first-order."""

    family: Family
    hypothesis: Formula
    #: The short patterns that meet the hypothesis.
    tried: Sequence[Word]
    #: The goals cover the patterns from this length on. The shorter ones are proved one by one.
    shortest: int = 3

    def of(self, verb: str, *args: Any, **kwargs: Any) -> list[Goal]:
        method: Callable[..., Iterator[Goal]] | None = getattr(self, verb, None)
        if method is None:
            raise NoFormula
        return list(method(*args, **kwargs))

    def for_all(
        self, domain: Words, predicate: object, where: object = None, start: int = 1, **_: Any
    ) -> Iterator[Goal]:
        yield self._stated(Statement(domain, [predicate], where, start))

    def lemma(self, domain: Words, formula: Formula, **_: Any) -> Iterator[Goal]:
        return self.for_all(domain, formula)

    def equivalent(
        self, domain: Words, *conditions: object, where: object = None, start: int = 1, **_: Any
    ) -> Iterator[Goal]:
        yield self._stated(Statement(domain, conditions, where, start))

    def subset(self, part: Words, whole: Words, start: int = 1, **_: Any) -> Iterator[Goal]:
        yield self._stated(Statement(part, [whole], start=start))

    def same_set(self, one: Words, other: Words, start: int = 1, **_: Any) -> Iterator[Goal]:
        yield self._stated(equality(one, other, start))

    def has_basis(self, words: Words, *basis: Any, **_: Any) -> Iterator[Goal]:
        patterns = read_patterns(*basis)
        yield from self.same_set(words, Av(patterns, on=self.family))
        if self.family not in (Permutations, Cayley):
            yield from (self._of_word(pattern, TRUE) for pattern in patterns)
        for larger, smaller in permutations(patterns, 2):
            yield self._of_word(larger, INPUT.avoids(smaller))

    def exists(
        self, what: str, domain: Words, predicate: object = TRUE, witness: Any = None, **_: Any
    ) -> Iterator[Goal]:
        return self._witnessed(witness, formula_of(domain, self.family) & formula_of(predicate, self.family))

    def not_class(self, words: Words, member: Any = None, pattern: Any = (), **_: Any) -> Iterator[Goal]:
        is_member = formula_of(words, self.family)
        if member is None:
            raise NoFormula
        (pattern,) = read_patterns(pattern)
        yield from self._witnessed(member, is_member & INPUT.contains(pattern))
        yield self._of_word(pattern, ~is_member)

    def _stated(self, statement: Statement) -> Goal:
        if statement.goal is None or statement.start < 1:  # no goal speaks of the empty word
            raise NoFormula
        return replace(statement.goal, hypothesis=self.hypothesis)

    def _witnessed(self, witness: Any, conclusion: Formula) -> Iterator[Goal]:
        """Each case has its word, and the cases leave out only some short patterns."""
        if witness is None:
            raise NoFormula
        cases = witness if isinstance(witness, Mapping) else {TRUE: witness}
        left_out = [sigma for sigma in self.tried if not holds_of(any_of(cases), sigma)]
        if (longest := max(map(len, left_out), default=0)) >= self.shortest:
            self.shortest = longest + 1
            self.hypothesis &= SIGMA.has_length(self.shortest)
        if isinstance(witness, Mapping):
            yield Goal(self._within, any_of(cases), self.hypothesis)
        for condition, word in cases.items():
            (pattern,) = read_patterns(word)
            yield self._of_word(pattern, conclusion, condition)

    def _of_word(self, pattern: Pattern, conclusion: Formula, condition: Formula = TRUE) -> Goal:
        """The pattern is a word of the family, and meets the conclusion.

        The goal is about all permutations or all Cayley permutations, so that some word does spell the pattern.
        """
        # Every restricted growth function is an ascent sequence.
        in_family = DEFINITIONS.get(RGF if self.family is Ascent else self.family)
        if in_family is None or (self.family is Permutations and _has_ties(pattern)):
            raise NoFormula
        conclusion = conclusion if self.family is Permutations else all_of([*in_family, conclusion])
        return Goal(self._within, implies(INPUT.spells(pattern), conclusion), self.hypothesis & condition)

    @property
    def _within(self) -> Family:
        return Permutations if self.family is Permutations else Cayley


def _has_ties(pattern: Pattern) -> bool:
    if isinstance(pattern, Symbolic):
        return any(insertion.side == "equal" for insertion in pattern.insertions)
    return not pattern.word.is_permutation()
