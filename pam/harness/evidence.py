"""Adding evidence up, and the two ways in which a check stops."""

from collections.abc import Iterable

from msgspec import structs

from pam.combinatorics.words import Word
from pam.harness.results import Evidence, Failure, Run, Scope, Span
from pam.machine.trace import Trace


class Refuted(AssertionError):
    """A counterexample. If not `conclusive`, only a search for a witness that found none."""

    def __init__(self, failure: Failure, conclusive: bool = True) -> None:
        super().__init__(describe(failure))
        self.failure, self.conclusive = failure, conclusive


class Inconclusive(Exception):
    """No verdict can be given."""


def name_case(at: dict[str, str]) -> str:
    """A counterexample in a few words."""
    labels = {"case": "", "word": "on " if len(at) > 1 else "", "sigma": "σ = "}
    return ", ".join(labels.get(name, f"{name} = ") + value for name, value in at.items())


def name_machine(sigma: str) -> str:
    return f"({sigma})-machine" if "," in sigma else f"{sigma}-machine"


def replay(run: Run) -> Trace:
    return Trace(Word(run.word), run.moves)


def describe(failure: Failure) -> str:
    """A counterexample in full, for the terminal."""
    lines = [": ".join(filter(None, [name_case(failure.at), failure.detail]))]
    for run in failure.runs:
        lines += ["", f"The {name_machine(run.machine)} on {run.word}:", str(replay(run))]
    if failure.repeat:
        lines += ["", f"Found at random. To repeat it: {failure.repeat}"]
    return "\n".join(lines)


def widen(span: Span | None, other: Span | None) -> Span | None:
    return (min(span[0], other[0]), max(span[1], other[1])) if span and other else span or other


def total(parts: Iterable[Evidence]) -> Evidence:
    """All the evidence as one, with a scope for each family and bound."""
    scopes: dict[object, Scope] = {}
    evidence = Evidence()
    for part in parts:
        evidence.facts += part.facts
        evidence.plain = evidence.plain or part.plain
        for scope in part.scopes:
            key = (scope.family, scope.up_to, scope.patterns is None)
            scopes[key] = _add(scopes[key], scope) if key in scopes else structs.replace(scope)
    evidence.scopes = list(scopes.values())
    evidence.exhaustive_up_to = min((s.up_to for s in evidence.scopes if s.up_to is not None), default=None)
    evidence.cases = evidence.facts + sum(s.cases + s.terms for s in evidence.scopes)
    evidence.premise_met = evidence.facts + sum(s.premise_met + s.terms for s in evidence.scopes)
    evidence.random_cases = sum(s.random_cases for s in evidence.scopes)
    evidence.exact = evidence.facts > 0 and not evidence.scopes and not evidence.plain
    return evidence


def _add(one: Scope, other: Scope) -> Scope:
    counts = ("cases", "premise_met", "terms", "random_cases", "random_premise_met")
    return structs.replace(
        one,
        patterns=widen(one.patterns, other.patterns),
        random_lengths=widen(one.random_lengths, other.random_lengths),
        **{name: getattr(one, name) + getattr(other, name) for name in counts},
    )
