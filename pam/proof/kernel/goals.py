"""What a proof is to show, and the cases that it has to refute."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, product
from math import prod

from pam.combinatorics.families import Permutations
from pam.combinatorics.sets import Family
from pam.errors import InputError, PastLimit
from pam.logic.formulas import (
    TRUE,
    Exists,
    Formula,
    Junction,
    Less,
    all_of,
    implies,
    parts_of,
    rankings_in,
    templates_in,
)
from pam.logic.hypotheses import is_hypothesis
from pam.logic.runs import Leaving, stacks_in
from pam.logic.sets import FACTS
from pam.logic.sigma import SIGMA
from pam.logic.structures import POSITION, VALUE, Ranking
from pam.logic.tails import CONSTANTS_DEFINED
from pam.logic.terms import FIRST_ENTRIES, STAR, Constant
from pam.machine.reference import ReferenceMachine
from pam.proof.kernel.axioms import SOME_ENTRY, SOME_LETTER, RunAxioms, axioms_of

_MOST_CASES = 200


@dataclass(frozen=True)
class Goal:
    """The statement holds of every word of the family, other than the empty one, whichever letter is CHOSEN.

    If it speaks of σ, then for every σ of length 3 or more that meets the hypothesis. σ has ties only if words do.
    """

    family: Family
    statement: Formula
    hypothesis: Formula = TRUE

    def __post_init__(self) -> None:
        if self.family not in FACTS:
            raise InputError(f"there are no proofs about {self.family.kind}")
        _require_plain(self.statement & self.hypothesis, variables=0)
        if not is_hypothesis(self.hypothesis):
            raise InputError("a hypothesis speaks of σ alone")
        for stack in stacks_in(self.statement):
            _require_axioms(stack)

    def may_use(self, lemma: "Goal") -> bool:
        """Whether the lemma covers all the words and patterns that this does."""
        has_hypothesis = set(parts_of(lemma.hypothesis, is_all=True)) <= set(parts_of(self.hypothesis, is_all=True))
        return lemma.family is self.family and has_hypothesis and set(lemma.constants) <= set(self.constants)

    def given(self, lemmas: Iterable["Goal"]) -> "Goal":
        """That the lemmas, which it may use, imply this."""
        return replace(self, statement=implies(all_of(lemma.statement for lemma in lemmas), self.statement))

    @property
    def has_ties(self) -> bool:
        return self.family is not Permutations

    @cached_property
    def speaks_of_sigma(self) -> bool:
        return (self.statement & self.hypothesis).speaks_of_sigma

    @cached_property
    def constants(self) -> list[Constant]:
        """They are the first points of a refutation."""
        return [*FIRST_ENTRIES * self.speaks_of_sigma, *self.statement.constants & {STAR}]

    @cached_property
    def rankings(self) -> list[Ranking]:
        return [POSITION, VALUE, *stacks_in(self.statement)]

    @cached_property
    def axioms(self) -> list[RunAxioms]:
        of_family = FACTS[self.family] if self.has_ties else []
        of_sigma = (
            [SOME_ENTRY, *CONSTANTS_DEFINED, *parts_of(self.hypothesis, is_all=True)] if self.speaks_of_sigma else []
        )
        return [RunAxioms([SOME_LETTER, *of_family, *of_sigma], []), *map(axioms_of, stacks_in(self.statement))]

    @cached_property
    def cases(self) -> list[list[Formula]]:
        """The ways in which the statement could fail. Each is a list of quantified formulas that would all hold."""
        return _cases(~self.statement)

    def premises(self, case: list[Formula]) -> list[Formula]:
        return [*(axiom for group in self.axioms for axiom in chain(*group)), *case]


def _cases(formula: Formula) -> list[list[Formula]]:
    if not isinstance(formula, Junction):
        return [[formula]]
    of_parts = [_cases(part) for part in formula.parts]
    if not formula.is_all:
        return list(chain(*of_parts))
    if prod(map(len, of_parts)) > _MOST_CASES:
        raise PastLimit(f"the statement splits into more than {_MOST_CASES} cases")
    joined = [list(chain(*choice)) for choice in product(*of_parts)]
    return [case for case in joined if not any(~part in case for part in case)]


def _require_axioms(stack: Leaving) -> None:
    _require_plain(stack.source.takes, variables=1)
    if type(stack.machine) is not ReferenceMachine or not stack.machine.is_standard:
        raise InputError("there are no proofs about a machine whose methods have been replaced")
    if not _has_no_ties(stack.source.ranking):
        raise InputError("a stack runs on the input, or on the output of another")
    others = {pattern for pattern in stack.machine.patterns if not pattern.is_classical}
    if any(pattern.is_symbolic for pattern in others) and not others <= {SIGMA, SIGMA.hat()}:
        raise InputError("a stack that avoids σ or σ̂ can avoid only classical patterns besides")


def _require_plain(formula: Formula, variables: int) -> None:
    """It is made of pam's own parts, and each of its letters is bound or is among the first few variables."""
    bodies = [(template.body, template.given + template.bound) for template in templates_in([formula])]
    for body, size in [(formula, variables), *bodies]:
        if not _is_plain(body) or not set(body.free) <= set(range(size)):
            raise InputError("a goal is made of pam's own formulas, and has no letter outside its quantifier")
    if not all(ranking is VALUE or _has_no_ties(ranking) for ranking in rankings_in(formula)):
        raise InputError("a goal speaks only of positions, values and the runs of stacks")


def _is_plain(formula: Formula) -> bool:
    return all(map(_is_plain, formula.parts)) if type(formula) is Junction else type(formula) in (Less, Exists)


def _has_no_ties(ranking: Ranking) -> bool:
    return ranking is POSITION or type(ranking) is Leaving
