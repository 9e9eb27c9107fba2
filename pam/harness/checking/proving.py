"""After the bounded search: a proof for every n, or the counterexample that the search for one turns up."""

from collections.abc import Callable, Sequence
from typing import Any

from msgspec import UNSET

from pam.combinatorics.sets import GradedSet
from pam.combinatorics.words import Word
from pam.harness.checking.inquiry import Inquiry, in_bulk
from pam.harness.checking.search import Search
from pam.harness.checking.statements import Statement
from pam.harness.evidence.failures import Contradiction, Refuted, name_case
from pam.logic import all_of, implies
from pam.proof.axioms import Goal


def search_and_prove(
    search: Search, statement: Statement, exhaustively: Callable[[], None], near: Sequence[GradedSet[Any]]
) -> None:
    """The whole check of a statement: up to the bound, at random near those sets, and for every n."""
    inquiry = search.inquiry
    try:
        exhaustively()
        # A formula is slow on long words, and a proof covers them all.
        if statement.has_formulas:
            _prove_or_refute(search, statement)
        if not search.scope.proved:
            search.at_random(near)
    except Refuted as refuted:
        goal = _goal(inquiry, statement) if inquiry.prover else None
        if inquiry.prover and goal and inquiry.prover.replays(goal):
            case = name_case(refuted.failure.at)
            raise Contradiction(f"a certificate proves what fails on {case}: pam or its machine has a fault") from None
        raise
    if not statement.has_formulas:
        _prove_or_refute(search, statement)


def _prove_or_refute(search: Search, statement: Statement) -> None:
    word = prove(search, statement)
    with in_bulk():
        shortest = search.shortened(word) if word is not None and search.fails_on(word) else None
    if shortest is not None:
        search.refute(shortest)


def prove(search: Search, statement: Statement) -> Word | None:
    """Mark the scope as proved, if the statement is. Returns a word that seems to break it, if one turns up."""
    inquiry = search.inquiry
    # A check that is expected to fail needs no proof, unless its counterexample is too long for the bounded search.
    is_wanted = not inquiry.pin or " " in inquiry.pin.get("word", "")
    goal = _goal(inquiry, statement) if inquiry.prover and is_wanted else None
    if inquiry.prover is None or goal is None:
        return None
    result = inquiry.prover.prove(goal)
    if result is True:
        search.scope.proved = True
        search.scope.rests_on = statement.rests_on or UNSET
    return result if isinstance(result, Word) else None


def _goal(inquiry: Inquiry, statement: Statement) -> Goal | None:
    """The statement, given the lemmas that are proved so far for its family."""
    goal = statement.goal
    if goal is None:
        return None
    lemmas = [lemma.statement for lemma in inquiry.lemmas if lemma.family is goal.family]
    return Goal(goal.family, implies(all_of(lemmas), goal.statement))
