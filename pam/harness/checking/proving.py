"""After the bounded search: a proof for every n, or the counterexample that the search for one turns up."""

from collections.abc import Sequence
from typing import Any

from pam.combinatorics.sets import GradedSet
from pam.combinatorics.words import Word
from pam.harness.checking.inquiry import in_bulk
from pam.harness.checking.search import Search
from pam.harness.checking.statements import Statement
from pam.harness.evidence.failures import Contradiction, Refuted, name_case
from pam.proof.kernel import Theorem

_MOST_SHOWN = 3


def search_and_prove(search: Search, statement: Statement, near: Sequence[GradedSet[Any]]) -> None:
    """The whole check of a statement: up to the bound, at random near those sets, and for every n."""
    inquiry = search.inquiry
    if len(inquiry.ledger.statements) < _MOST_SHOWN and not inquiry.pin and inquiry.verb != "lemma":
        inquiry.ledger.statements.append(statement)
    if inquiry.sigma and inquiry.sigma.suspect:
        _refute_if_it_fails(search, inquiry.sigma.suspect)
        return
    try:
        search.exhaustively(statement)
        # A formula is slow on long words, and a proof covers them all.
        if statement.has_formulas:
            _prove_or_refute(search, statement)
        if not search.scope.proved:
            search.at_random(near)
    except Refuted as refuted:
        if inquiry.prover and (goal := statement.goal) and inquiry.prover.replay(goal, inquiry.lemmas_for(goal)):
            case = name_case(refuted.failure.at)
            raise Contradiction(f"a certificate proves what fails on {case}: pam or its machine has a fault") from None
        raise
    if not statement.has_formulas:
        _prove_or_refute(search, statement)


def _prove_or_refute(search: Search, statement: Statement) -> None:
    if word := prove(search, statement):
        _refute_if_it_fails(search, word)


def _refute_if_it_fails(search: Search, word: Word) -> None:
    with in_bulk():
        shortest = search.shortened(word) if search.fails_on(word) else None
    if shortest is not None:
        search.refute(shortest)


def prove(search: Search, statement: Statement) -> Word | None:
    """Enter the statement's theorem, if it has one. Returns a word that seems to break it, if one turns up."""
    inquiry = search.inquiry
    if inquiry.sigma and inquiry.sigma.theorem:
        inquiry.enter(search.scope, inquiry.sigma.theorem)
        return None
    # A check that is expected to fail needs no proof, unless its counterexample is too long for the bounded search.
    is_wanted = not inquiry.pin or " " in inquiry.pin.get("word", "")
    if inquiry.prover is None or not is_wanted or (goal := statement.goal) is None:
        return None
    result = inquiry.prover.prove(goal, inquiry.lemmas_for(goal))
    if not isinstance(result, Theorem):
        return result if isinstance(result, Word) else None
    inquiry.enter(search.scope, result)
    return None
