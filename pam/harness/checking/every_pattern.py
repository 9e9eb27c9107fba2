"""A verb that is given SIGMA: its statement is proved for every σ, and run on each short one."""

from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from typing import Any, NamedTuple

from pam import sources
from pam.combinatorics import Cayley, Family, Permutations, Word
from pam.combinatorics.sets import GradedSet
from pam.errors import InputError
from pam.harness.checking.general_goals import GeneralGoals
from pam.harness.checking.inquiry import Inquiry
from pam.harness.checking.loops import each_pattern, short_patterns
from pam.harness.evidence.failures import Contradiction, Refuted, name_case
from pam.logic import SIGMA, Formula, all_of
from pam.logic.formulas import TRUE
from pam.logic.hypotheses import holds_of, is_hypothesis
from pam.logic.sets import FACTS, NoFormula
from pam.proof.kernel import Theorem
from pam.proof.prover import Counterexample
from pam.sorting.instances import at


class _Proof(NamedTuple):
    theorems: list[Theorem]
    #: It covers the patterns from this length on.
    shortest: int


def for_every_pattern(
    inquiry: Inquiry, verb: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any], given: Formula | None
) -> None:
    """σ is of the same family as the words, has length 2 or more, and meets the hypothesis `given`."""
    values = [*args, *kwargs.values()]
    given = TRUE if given is None else given
    _require_hypotheses([given, *(condition for value in values if isinstance(value, dict) for condition in value)])
    if inquiry.sigma is not None:
        raise InputError("SIGMA stands for every pattern by itself: take the check out of the loop over σ")
    family = next((v.family for v in values if isinstance(v, GradedSet) and v.family is not None), Permutations)
    tried = _short_patterns_that_meet(given, inquiry, family)
    found = _attempt(inquiry, GeneralGoals(family, _in_family(family) & given, tried), args, kwargs)
    proof = found if isinstance(found, _Proof) else None

    def take_turn(sigma: Word, suspect: Word | None = None) -> None:
        theorem = proof.theorems[0] if proof and len(sigma) >= proof.shortest else None
        assert inquiry.sigma is not None
        inquiry.sigma = inquiry.sigma._replace(theorem=theorem, suspect=suspect)
        calls, lemmas = len(inquiry.ledger.calls), len(inquiry.lemmas)
        inquiry.lemmas += inquiry.lemmas_about.get(sigma, [])
        try:
            verb(inquiry, *at(args, sigma), **{name: at(value, sigma) for name, value in kwargs.items()})
        except Refuted as refuted:
            if theorem:
                case = name_case(refuted.failure.at)
                raise Contradiction(f"a certificate proves what fails on {case}: pam has a fault") from None
            raise
        if theorem is None:
            inquiry.lemmas_about[sigma] = inquiry.lemmas[lemmas:]
        for call in inquiry.ledger.calls[calls:] if proof else ():
            call.scope.every_pattern, call.times = True, int(sigma == tried[0])
            if theorem and proof:
                inquiry.enter(call.scope, *proof.theorems)

    _take_turns(inquiry, family, tried, take_turn)
    if isinstance(found, Counterexample):
        calls = len(inquiry.ledger.calls)
        _take_turns(inquiry, family, [found.sigma], lambda sigma: take_turn(sigma, found.word))
        del inquiry.ledger.calls[calls:]  # the reference did not confirm it
    if proof and inquiry.verb == "lemma":
        inquiry.lemmas += proof.theorems


def _short_patterns_that_meet(given: Formula, inquiry: Inquiry, family: Family) -> list[Word]:
    """Those within the run's bound, or else those that are a letter or two longer."""
    for further in range(3):
        short = dict.fromkeys(map(Word.standardize, short_patterns(inquiry, family, 2, further, "sigma", None)))
        if meeting := [sigma for sigma in short if holds_of(given, sigma)]:
            return meeting
    return []


def _require_hypotheses(formulas: Iterable[object]) -> None:
    if not all(isinstance(formula, Formula) and is_hypothesis(formula) for formula in formulas):
        raise InputError('a hypothesis speaks of σ alone, as SIGMA.contains("231") and SIGMA.is_in(…) do')


def _in_family(family: Family) -> Formula:
    return TRUE if family in (Permutations, Cayley) else SIGMA.is_in(all_of(FACTS.get(family, [])))


def _take_turns(inquiry: Inquiry, family: Family, patterns: list[Word], take_turn: Callable[[Word], None]) -> None:
    usual = inquiry.depth.standard.bound(family.kind, "sigma")
    left_early = inquiry.ledger.left_early
    try:
        with closing(each_pattern(inquiry, patterns, usual, "sigma", sources.site_of(inquiry.callers))) as turns:
            for sigma in turns:
                take_turn(sigma)
    finally:
        inquiry.ledger.left_early = left_early  # only a failure ends this loop


def _attempt(
    inquiry: Inquiry, general: GeneralGoals, args: tuple[Any, ...], kwargs: dict[str, Any]
) -> _Proof | Counterexample | None:
    if inquiry.prover is None or inquiry.pin:
        return None
    theorems = []
    with suppress(NoFormula, InputError):
        for goal in general.of(inquiry.verb, *args, **kwargs):
            result = inquiry.prover.prove(goal, inquiry.lemmas_for(goal))
            if not isinstance(result, Theorem):
                is_about_a_word = goal.statement.speaks_of_sigma and not is_hypothesis(goal.statement)
                return result if isinstance(result, Counterexample) and is_about_a_word else None
            theorems.append(result)
        return _Proof(theorems, general.shortest)
    return None
