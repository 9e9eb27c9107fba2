"""Ids, evidence and counterexamples in plain words."""

import re
from collections import Counter

from pam.harness.evidence.failures import name_case, name_variable
from pam.harness.evidence.limits import every_pattern, parameter_text, pattern_name
from pam.harness.evidence.results import Evidence, Failure, Scope, Span

_NUMBERED = (
    "lemma|theorem|proposition|corollary|remark|example|figure|table|definition|listing|appendix|"
    "open-problem|section|chapter|conjecture"
)
_NAMES = {name.lower(): name for name in ("Catalan", "Cayley", "Dyck", "Fishburn", "Motzkin", "West", "Wilf")}
_NAMES["schroeder"] = "Schröder"
_MOST_NAMES = 6
_VERBS = {
    "for_all": "a property",
    "lemma": "a step of our proof",
    "invariant": "an induction on the steps",
    "same_value": "a value",
    "equivalent": "an equivalence",
    "same_set": "equal sets",
    "subset": "an inclusion",
    "is_class": "closed under patterns",
    "has_basis": "a basis",
    "counts": "counts",
    "same_terms": "two sequences",
    "generating_function": "a series",
    "relation": "an equation",
    "distribution": "a distribution",
    "same_distribution": "two distributions",
    "bijection": "a bijection",
    "succession_rule": "a generating tree",
}


def title(id: str) -> str:
    """`theorem-3.2` as Theorem 3.2, and `section-3.4-bounded-height` as Section 3.4 (bounded height)."""
    match = re.fullmatch(rf"({_NUMBERED})-([0-9]+(?:\.[0-9]+)*|[A-Z](?:\.[0-9]+)*)(?:-(.+))?", id)
    if not match:
        return id
    kind, number, topic = match.groups()
    words = " ".join(_NAMES.get(word, word) for word in (topic or "").split("-"))
    return f"{kind.replace('-', ' ').title()} {number}" + (f" ({words})" if topic else "")


def is_partly_proved(evidence: Evidence) -> bool:
    return not evidence.proved and any(scope.proved and scope.verb != "lemma" for scope in _own(evidence))


def _own(evidence: Evidence) -> list[Scope]:
    return [scope for scope in evidence.scopes if not scope.aside]


def standing(evidence: Evidence) -> str:
    """How far a claim that holds is established."""
    own = _own(evidence)
    patterns = [f"for {phrase}" for phrase in filter(None, [every_pattern(own)])]
    reach = "σ and every n" if any(scope.every_pattern for scope in own) else "n"
    restated = ", as restated" * any(scope.as_printed for scope in own)
    if evidence.in_full:
        return f"proved in full, for every {reach}{restated}"
    if evidence.proved:
        limits = evidence.limits or [*patterns, *parameter_phrases(evidence)]
        return ", ".join([f"proved for every n{restated}", *limits])
    if is_partly_proved(evidence):
        return "partly proved"
    if evidence.exact:
        return "exact"
    least = min((scope for scope in own if scope.up_to is not None), key=lambda scope: scope.up_to or 0, default=None)
    if least is None:
        return " ".join(["verified", *patterns])
    return ", ".join([f"verified up to {least.variable or 'n'} = {least.up_to}", *patterns])


def evidence_text(evidence: Evidence) -> str:
    """The evidence on one line."""
    proof = [standing(evidence)] if evidence.proved or is_partly_proved(evidence) else []
    return "; ".join([*proof, *evidence_phrases(evidence, name_verbs=False)])


def evidence_phrases(evidence: Evidence, name_verbs: bool = True) -> list[str]:
    """A phrase for each check, and for each parameter that the standing does not name."""
    phrases = [] if evidence.proved and not evidence.in_full else parameter_phrases(evidence)
    # The lemmas that led to a proof are no part of what was claimed.
    scopes = [scope for scope in evidence.scopes if not (scope.verb == "lemma" and scope.proved)] or evidence.scopes
    checks = Counter(_scope_text(scope, evidence, name_verbs) for scope in scopes)
    phrases += [phrase if times == 1 else f"{phrase}, in {times} checks" for phrase, times in checks.items()]
    if not checks and evidence.exhaustive_up_to is not None:
        phrases.append(f"n ≤ {evidence.exhaustive_up_to} ({plural(evidence.cases, 'case')})")
    if evidence.facts:
        phrases.append(f"exact {facts_phrase(evidence, name_verbs)}")
    if evidence.plain:
        own = "its own Hypothesis test" if evidence.plain == "given" else "a plain assert"
        phrases.append(f"{own}, with no recorded bound")
    assumptions = {
        assumption for scope in evidence.scopes for assumption in scope.rests_on or () if not evidence.limits
    }
    return phrases + [f"our proof rests on {assumption}" for assumption in sorted(assumptions)]


def facts_phrase(evidence: Evidence, by_name: bool = True) -> str:
    """How many values were settled exactly, and which."""
    names = list(evidence.fact_names or ()) if by_name else []
    if len(names) > _MOST_NAMES:
        names[_MOST_NAMES - 1 :] = ["…"]
    return f"({plural(evidence.facts, 'value')}{': ' if names else ''}{'; '.join(names)})"


def parameter_phrases(evidence: Evidence) -> list[str]:
    return [f"for {parameter_text(*parameter)}" for parameter in (evidence.parameters or {}).items()]


def _scope_text(scope: Scope, evidence: Evidence, name_verb: bool) -> str:
    every = f"each {pattern_name(scope)} of length {_span(scope.patterns)}" if scope.patterns else ""
    if scope.up_to is None:
        unit = "exact checks" if scope.family == "values" else scope.family
        what = f": {scope.what}" if scope.what else ""
        phrase = f"{every}{what} ({scope.premise_met:,} {unit})".strip()
        return _role(scope) + phrase
    bound = f"{scope.variable or 'n'} ≤ {scope.up_to}"
    searched = ", ".join(
        filter(None, [every, "" if scope.family == "integers" else scope.family, scope.what or "", bound])
    )
    verb = _VERBS.get(scope.verb or "", "") if name_verb or scope.verb == "lemma" else ""
    if scope.proved and not evidence.proved:
        verb = f"{verb}, proved".strip(", ")
    if evidence.proved is False and is_partly_proved(evidence) and not scope.proved:
        verb = f"{verb}, not proved".strip(", ")
    if scope.aside or scope.as_printed:
        verb = f"{_role(scope)}{verb}".strip(", ")
    phrase = f"{verb}: {searched}" if verb else searched
    if scope.proved and name_verb:
        return phrase.replace(bound, f"also searched for {bound}")
    return phrase + _amounts(scope)


def _role(scope: Scope) -> str:
    return "in the paper's proof, " if scope.aside else "as printed, " if scope.as_printed else ""


def _amounts(scope: Scope) -> str:
    amounts = []
    if scope.cases:
        met = f", {scope.premise_met:,} meeting the premise" if scope.premise_met != scope.cases else ""
        amounts.append(plural(scope.cases, "case") + met)
    if scope.terms:
        amounts.append(plural(scope.terms, "number"))
    if scope.untested:
        amounts.append(f"{scope.untested:,} of the {pattern_name(scope)} had no case to test")
    phrase = f" ({'; '.join(amounts)})" if amounts else ""
    if scope.random_lengths:
        phrase += f" and {scope.random_cases:,} random of length {_span(scope.random_lengths)}"
        if scope.random_premise_met != scope.random_cases:
            phrase += f" ({scope.random_premise_met:,} meeting the premise)"
    return phrase


def _span(span: Span) -> str:
    return str(span[0]) if span[0] == span[1] else f"{span[0]}–{span[1]}"


def plural(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def failure_text(failure: Failure) -> str:
    parameters = re.sub(r"\b(\w+)(?= = )", lambda name: name_variable(name[1]), failure.parameters)
    case = ", ".join(filter(None, [parameters, name_case(failure.at)]))
    if "case" in failure.at and failure.detail.startswith("it is "):
        return case + failure.detail.removeprefix("it")
    return f"{case}: {failure.detail}" if failure.detail else case
