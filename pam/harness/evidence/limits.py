"""What stands between a claim's proof and its statement. With no limit, the claim is proved in full."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

from pam.harness.evidence.failures import name_variable
from pam.harness.evidence.records import Call, Part
from pam.harness.evidence.results import Scope


def limits_of(calls: Sequence[Call], parameters: dict[str, list[str]], parts: Sequence[Part]) -> list[str]:
    """For the calls that make up a proved claim, its lemmas and asides left out."""
    scopes = [call.scope for call in calls]
    listed = [f"for {phrase}" for phrase in filter(None, [every_pattern(scopes)])]
    if not all(part.finite for part in parts):
        names = dict.fromkeys(name for call in calls for name in call.parameters)
        listed += [f"for {parameter_text(name, parameters.get(name, []))}" for name in names]
        listed += dict.fromkeys(f"for {loop}" for call in calls for loop in call.loops)
        if not listed and _repeats_a_check(calls):
            listed.append("for the cases that the test lists")
    argued = dict.fromkeys(part.argued for part in parts if part.argued)
    return [
        *(f"only {phrase}" for phrase in listed),
        *(f"after a step argued in the note ({step})" for step in argued),
    ]


def _repeats_a_check(calls: Sequence[Call]) -> bool:
    """Whether one line, in a helper perhaps, made several of the calls."""
    times = Counter[tuple[str, ...]]()
    for call in calls:
        times[call.site[:1]] += call.times
    return max(times.values(), default=0) > 1


def every_pattern(scopes: Iterable[Scope]) -> str:
    """The patterns that every loop over σ reached, if there is a loop with no proof for them all."""
    reached: dict[object, tuple[int, str]] = {}
    for scope in scopes:
        if scope.patterns and not scope.every_pattern:
            loop = scope.loop or (scope.verb, scope.family)  # earlier releases did not number the loops
            reached[loop] = max(reached.get(loop, (0, "")), (scope.patterns[1], pattern_name(scope)))
    length, name = min(reached.values(), default=(0, ""))
    return f"each {name} up to length {length}" if reached else ""


def pattern_name(scope: Scope) -> str:
    return name_variable(scope.pattern_name or "sigma")


def parameter_text(name: str, values: list[str]) -> str:
    if not values:
        return f"the listed values of {name_variable(name)}"
    is_a_range = all(map(str.isdigit, values)) and all(int(b) == int(a) + 1 for a, b in pairwise(values))
    shown = [f"({value})" if "," in value and value[0] not in "({[" else value for value in values]
    if is_a_range and len(values) > 3:
        shown = [values[0], "…", values[-1]]
    elif len(values) > 8:
        shown = [*shown[:3], "…", f"{shown[-1]} ({len(values)} values)"]
    return f"{name_variable(name)} = {', '.join(shown)}"
