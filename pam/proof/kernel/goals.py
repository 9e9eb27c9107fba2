"""What a proof is to show, and the cases that it has to refute."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, product
from math import prod

from pam.combinatorics.families import Modified, Permutations
from pam.combinatorics.sets import Family
from pam.errors import InputError, PastLimit
from pam.logic.formulas import Exists, Formula, Junction, Less, all_of, implies, rankings_in, templates_in
from pam.logic.runs import Leaving, stacks_in
from pam.logic.sets import CONSEQUENCES, DEFINITIONS
from pam.logic.structures import POSITION, VALUE, Ranking
from pam.machine.reference import ReferenceMachine
from pam.proof.kernel.axioms import SOME_LETTER, RunAxioms, axioms_of

_MOST_CASES = 200
#: What a proof may use about the words of each family.
FACTS = {**DEFINITIONS, **CONSEQUENCES}


@dataclass(frozen=True)
class Goal:
    """The statement holds of every word of the family, other than the empty one."""

    family: Family
    statement: Formula

    def __post_init__(self) -> None:
        if self.family not in FACTS:
            raise InputError(f"there are no proofs about {self.family.kind}")
        _require_plain(self.statement, variables=0)
        for stack in stacks_in(self.statement):
            _require_plain(stack.source.takes, variables=1)
            if type(stack.machine) is not ReferenceMachine or not stack.machine.is_standard:
                raise InputError("there are no proofs about a machine whose methods have been replaced")
            if not _has_no_ties(stack.source.ranking):
                raise InputError("a stack runs on the input, or on the output of another")

    def given(self, lemmas: Iterable["Goal"]) -> "Goal":
        """That the lemmas, which are about the same family, imply this."""
        return Goal(self.family, implies(all_of(lemma.statement for lemma in lemmas), self.statement))

    @property
    def has_ties(self) -> bool:
        return self.family is not Permutations

    @cached_property
    def assumes(self) -> tuple[str, ...]:
        """What a proof takes on trust besides the axioms: that a formula describes the modified sequences."""
        stated = templates_in([self.statement, *(stack.source.takes for stack in stacks_in(self.statement))])
        names_them = all(templates_in([part])[0] in stated for part in DEFINITIONS[Modified])
        return ("Lemma 8.23 of the thesis",) if self.family is Modified or names_them else ()

    @cached_property
    def rankings(self) -> list[Ranking]:
        return [POSITION, VALUE, *stacks_in(self.statement)]

    @cached_property
    def axioms(self) -> list[RunAxioms]:
        of_family = FACTS[self.family] if self.has_ties else []
        return [RunAxioms([SOME_LETTER, *of_family], []), *map(axioms_of, stacks_in(self.statement))]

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
