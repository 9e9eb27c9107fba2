"""After the bounded search: a proof for every n, or the counterexample that the search for one turns up."""

from collections.abc import Sequence
from typing import Any

from pam.combinatorics.sets import GradedSet
from pam.combinatorics.words import Word
from pam.harness.checking.inquiry import Inquiry, in_bulk
from pam.harness.checking.search import Search
from pam.harness.checking.statements import Statement
from pam.harness.evidence.failures import Contradiction, Refuted, name_case
from pam.proof.kernel import Goal, Theorem

_MOST_SHOWN = 3


def search_and_prove(search: Search, statement: Statement, near: Sequence[GradedSet[Any]]) -> None:
    """The whole check of a statement: up to the bound, at random near those sets, and for every n."""
    inquiry = search.inquiry
    if len(inquiry.ledger.statements) < _MOST_SHOWN and not inquiry.pin and inquiry.verb != "lemma":
        inquiry.ledger.statements.append(statement)
    try:
        search.exhaustively(statement)
        # A formula is slow on long words, and a proof covers them all.
        if statement.has_formulas:
            _prove_or_refute(search, statement)
        if not search.scope.proved:
            search.at_random(near)
    except Refuted as refuted:
        if inquiry.prover and (goal := statement.goal) and inquiry.prover.replay(goal, _lemmas(inquiry, goal)):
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
    """Enter the statement's theorem, if it has one. Returns a word that seems to break it, if one turns up."""
    inquiry = search.inquiry
    # A check that is expected to fail needs no proof, unless its counterexample is too long for the bounded search.
    is_wanted = not inquiry.pin or " " in inquiry.pin.get("word", "")
    if inquiry.prover is None or not is_wanted or (goal := statement.goal) is None:
        return None
    result = inquiry.prover.prove(goal, _lemmas(inquiry, goal))
    if not isinstance(result, Theorem):
        return result
    inquiry.enter(search.scope, result)
    return None


def _lemmas(inquiry: Inquiry, goal: Goal) -> list[Theorem]:
    return [lemma for lemma in inquiry.lemmas if isinstance(lemma.goal, Goal) and lemma.goal.family is goal.family]
