"""Ids, evidence and counterexamples in plain words."""

import re

from pam.harness.evidence import name_case
from pam.harness.results import Evidence, Failure, Scope, Span

_NUMBERED = (
    "lemma|theorem|proposition|corollary|remark|example|figure|table|definition|listing|appendix|"
    "open-problem|section|chapter|conjecture"
)
_NAMES = {name.lower(): name for name in ("Catalan", "Cayley", "Dyck", "Fishburn", "Motzkin", "West", "Wilf")}
_NAMES["schroeder"] = "Schröder"


def title(id: str) -> str:
    """`theorem-3.2` as Theorem 3.2, and `section-3.4-bounded-height` as Section 3.4 (bounded height)."""
    match = re.fullmatch(rf"({_NUMBERED})-([0-9]+(?:\.[0-9]+)*|[A-Z](?:\.[0-9]+)*)(?:-(.+))?", id)
    if not match:
        return id
    kind, number, topic = match.groups()
    words = " ".join(_NAMES.get(word, word) for word in (topic or "").split("-"))
    return f"{kind.replace('-', ' ').title()} {number}" + (f" ({words})" if topic else "")


def evidence_text(evidence: Evidence) -> str:
    return "; ".join(evidence_phrases(evidence))


def evidence_phrases(evidence: Evidence) -> list[str]:
    phrases = [_scope_text(scope) for scope in evidence.scopes]
    if not phrases and evidence.exhaustive_up_to is not None:
        phrases.append(f"n ≤ {evidence.exhaustive_up_to} ({plural(evidence.cases, 'case')})")
    if evidence.facts:
        phrases.append(f"exact ({plural(evidence.facts, 'value')})")
    if evidence.plain:
        own = "its own Hypothesis test" if evidence.plain == "given" else "a plain assert"
        phrases.append(f"{own}, with no recorded bound")
    return phrases


def _scope_text(scope: Scope) -> str:
    every = f"each σ of length {_span(scope.patterns)}" if scope.patterns else ""
    if scope.up_to is None:
        return f"{every} ({scope.premise_met:,} {scope.family})".strip()
    amounts = []
    if scope.cases:
        met = f", {scope.premise_met:,} meeting the premise" if scope.premise_met != scope.cases else ""
        amounts.append(plural(scope.cases, "case") + met)
    if scope.terms:
        amounts.append(plural(scope.terms, "number"))
    bound = f"n ≤ {scope.up_to}" if scope.family == "integers" else f"{scope.family}, n ≤ {scope.up_to}"
    phrase = ", ".join(filter(None, [every, bound])) + (f" ({'; '.join(amounts)})" if amounts else "")
    if scope.random_lengths:
        met = f" ({scope.random_premise_met:,} meeting the premise)"
        phrase += f" and {scope.random_cases:,} random of length {_span(scope.random_lengths)}"
        phrase += met if scope.random_premise_met != scope.random_cases else ""
    return phrase


def _span(span: Span) -> str:
    return str(span[0]) if span[0] == span[1] else f"{span[0]}–{span[1]}"


def plural(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def failure_text(failure: Failure) -> str:
    case = ", ".join(filter(None, [failure.parameters, name_case(failure.at)]))
    return f"{case} ({failure.detail})" if failure.detail else case
