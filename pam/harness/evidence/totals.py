"""From the calls of verbs to a claim's evidence. Only the turns of one loop are added up, never separate checks."""

from collections.abc import Iterable, Sequence

from msgspec import UNSET, structs

from pam.harness.evidence.records import Call, Outcome
from pam.harness.evidence.results import Evidence, Scope, Span

_COUNTS = ("cases", "premise_met", "terms", "random_cases", "random_premise_met", "untested")


def joined(calls: Iterable[Call]) -> list[Call]:
    """One call for each place in the claim, family and bound."""
    by_place: dict[object, Call] = {}
    for call in calls:
        scope = call.scope
        key = (call.site, scope.family, scope.up_to, scope.patterns is None, scope.proved)
        by_place[key] = _sum(by_place[key], call) if key in by_place else call
    return list(by_place.values())


def evidence_of(outcomes: Sequence[Outcome]) -> Evidence:
    calls = joined(call for outcome in outcomes for call in outcome.calls)
    scopes = [call.scope for call in calls if not call.facts]
    facts = sum(call.facts for call in calls)
    fact_names = dict.fromkeys(call.scope.what for call in calls if call.facts and call.scope.what)
    plain = next((outcome.plain for outcome in outcomes if outcome.plain), None)
    parameters: dict[str, list[str]] = {}
    for outcome in outcomes:
        for name, values in outcome.parameters.items():
            if values:
                parameters[name] = list(dict.fromkeys([*parameters.get(name, []), *values]))
    held = all(outcome.status == "held" for outcome in outcomes)
    own = [scope for scope in scopes if not scope.aside]
    bounded = [scope for scope in own if not scope.proved and scope.family not in ("values", "witnesses")]
    return Evidence(
        exhaustive_up_to=min((scope.up_to for scope in scopes if scope.up_to is not None), default=None),
        cases=facts + sum(scope.cases + scope.terms for scope in scopes),
        premise_met=facts + sum(scope.premise_met + scope.terms for scope in scopes),
        random_cases=sum(scope.random_cases for scope in scopes),
        exact=facts > 0 and not scopes and not plain,
        scopes=scopes,
        facts=facts,
        plain=plain,
        proved=held and any(scope.proved for scope in own) and not bounded and not plain,
        certificates=[outcome.certificate for outcome in outcomes if outcome.certificate] or UNSET,
        parameters=parameters or UNSET,
        fact_names=list(fact_names) or UNSET,
    )


def widen(span: Span | None, other: Span | None) -> Span | None:
    if span and other:
        return min(span[0], other[0]), max(span[1], other[1])
    return span or other


def _sum(one: Call, other: Call) -> Call:
    first, second = one.scope, other.scope
    counts = {name: (getattr(first, name) or 0) + (getattr(second, name) or 0) for name in _COUNTS}
    scope: Scope = structs.replace(
        first,
        patterns=widen(first.patterns, second.patterns),
        random_lengths=widen(first.random_lengths, second.random_lengths),
        what=first.what if first.what == second.what else UNSET,
        rests_on=sorted({*(first.rests_on or ()), *(second.rests_on or ())}) or UNSET,
        **{**counts, "untested": counts["untested"] or UNSET},
    )
    return Call(one.site, scope, one.facts + other.facts)
