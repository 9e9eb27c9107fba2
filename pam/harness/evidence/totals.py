"""From the calls of verbs to a claim's evidence. Only the turns of one loop are added up, never separate checks."""

from collections.abc import Iterable, Sequence

from msgspec import UNSET, structs

from pam.harness.evidence.limits import limits_of
from pam.harness.evidence.records import Call, Outcome, Part
from pam.harness.evidence.results import Evidence, Scope, Span

_COUNTS = ("cases", "premise_met", "terms", "random_cases", "random_premise_met", "untested")


def joined(calls: Iterable[Call]) -> list[Call]:
    """One call for each place in the claim, family and bound."""
    by_place: dict[object, Call] = {}
    for call in calls:
        scope = call.scope
        key = (
            call.site,
            scope.family,
            scope.up_to,
            scope.patterns is None,
            scope.proved,
            scope.aside,
            scope.as_printed,
            scope.every_pattern,
        )
        by_place[key] = _sum(by_place[key], call) if key in by_place else call
    return list(by_place.values())


def evidence_of(tests: Sequence[tuple[Part, Outcome]]) -> Evidence:
    outcomes = [outcome for _, outcome in tests]
    calls = joined(call for outcome in outcomes for call in outcome.calls)
    loops = list(dict.fromkeys(call.sigma_loop for call in calls if call.scope.patterns))
    for call in calls:
        call.scope.loop = loops.index(call.sigma_loop) + 1 if call.scope.patterns else UNSET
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
    own = [call for call in calls if not call.scope.aside and not call.scope.as_printed]
    stated = [call for call in own if call.scope.verb != "lemma"]
    proved = held and not plain and all(map(_is_settled, own)) and any(call.scope.proved for call in stated)
    limits = limits_of(stated, parameters, [part for part, _ in tests]) if proved else []
    return Evidence(
        exhaustive_up_to=min((scope.up_to for scope in scopes if scope.up_to is not None), default=None),
        cases=facts + sum(scope.cases + scope.terms for scope in scopes),
        premise_met=facts + sum(scope.premise_met + scope.terms for scope in scopes),
        random_cases=sum(scope.random_cases for scope in scopes),
        exact=facts > 0 and not scopes and not plain,
        scopes=scopes,
        facts=facts,
        plain=plain,
        proved=proved,
        limits=limits or UNSET,
        in_full=(proved and not limits) or UNSET,
        certificates=[outcome.certificate for outcome in outcomes if outcome.certificate] or UNSET,
        goals=list(dict.fromkeys(goal for outcome in outcomes for goal in outcome.goals)) or UNSET,
        more_goals=sum(outcome.more_goals for outcome in outcomes) or UNSET,
        parameters=parameters or UNSET,
        fact_names=list(fact_names) or UNSET,
    )


def _is_settled(call: Call) -> bool:
    """Whether no bound is left in what the call checked."""
    return call.scope.proved is True or (call.scope.family in ("values", "witnesses") and not call.is_bounded)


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
        **{**counts, "untested": counts["untested"] or UNSET},
    )
    is_bounded = one.is_bounded or other.is_bounded
    return structs.replace(
        one, scope=scope, facts=one.facts + other.facts, times=one.times + other.times, is_bounded=is_bounded
    )
