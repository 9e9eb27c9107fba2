"""Statements about maps between sets, and about generating trees."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from pam import slips
from pam.combinatorics.sets import GradedSet
from pam.combinatorics.succession import SuccessionRule
from pam.errors import InputError
from pam.harness.checking.inquiry import Inquiry, at_length, require_set
from pam.harness.checking.search import Search
from pam.harness.evidence.results import Scope
from pam.harness.guards.values import Comparison
from pam.harness.show import show
from pam.sorting.batches import members

Map = Callable[[Any], Any]
#: The first case of a length that has a flaw, and the flaw.
FirstFlaw = Callable[[int], tuple[Any, str] | None]


def bijection(
    inquiry: Inquiry,
    function: Map,
    domain: GradedSet[Any],
    codomain: GradedSet[Any],
    *,
    shift: int = 0,
    start: int = 1,
    inverse: Map | None = None,
    keeps: Sequence[tuple[Map, Map]] = (),
    up_to: int | None = None,
) -> None:
    """The map is well defined, injective and onto, from length n to length n + `shift`.

    `inverse` must undo it, and it must carry the first statistic of each pair in `keeps` to the second.
    """
    keeps = list(keeps)
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in keeps):
        slips.refuse("`keeps` is a list of pairs, as in keeps=[(descents, ascents)]")
    require_set(domain)
    require_set(codomain)
    statistics = [(before, after, Comparison()) for before, after in keeps]
    scope = inquiry.scope(domain.kind, inquiry.bound(domain, "words", up_to))
    as_member = codomain.as_member
    asks_more = bool(inverse or statistics)

    def flaw(x: Any, y: Any, is_member: bool) -> str | None:
        if not is_member:
            return f"goes to {show(y)}, which is not in {codomain} at that length"
        if inverse and (back := domain.as_member(inverse(y))) != x:
            return f"goes to {show(y)}, which the inverse sends to {show(back)}"
        for before, after, comparison in statistics:
            if comparison.flaw(before(x), after(y)):
                return f"has the statistic {show(before(x))}, and its image {show(y)} has {show(after(y))}"
        return None

    def first_flaw(n: int) -> tuple[Any, str] | None:
        targets = set(members(codomain, n + shift))
        sources: dict[Any, Any] = {}
        for x in sorted(members(domain, n)):
            y = as_member(function(x))
            if y in sources:
                return x, f"not injective: it shares the image {show(y)} with {show(sources[y])}"
            is_member = y in targets
            if (asks_more or not is_member) and (detail := flaw(x, y, is_member)):
                return x, detail
            sources[y] = x
        missed = min(targets - sources.keys(), default=None)
        if missed is not None:
            return missed, f"not onto: it is in {codomain} and has no preimage"
        scope.cases += len(sources)
        scope.premise_met += len(sources)
        return None

    def flaw_alone(x: Any) -> str | None:
        y = as_member(function(x))
        return flaw(x, y, y in codomain)

    _by_length(inquiry, first_flaw, start, scope)
    for _, _, comparison in statistics:
        comparison.finish()
    if codomain.hull is not None or codomain.family is None:
        Search(inquiry, scope, domain, flaw_alone, start=start).at_random()


def succession_rule(
    inquiry: Inquiry,
    rule: SuccessionRule[Any],
    nodes: GradedSet[Any],
    label: Map,
    children: Callable[[Any], Iterable[Any]] | None = None,
    *,
    up_to: int | None = None,
) -> None:
    """The rule is the real tree: the root's label, the labels of each node's children, and each level.

    By default a word's children are the members that append a letter to it.
    """
    require_set(nodes)
    scope = inquiry.scope(nodes.kind, inquiry.bound(nodes, "words", up_to))

    def offspring(node: Any) -> list[Any]:
        if children:
            return [nodes.as_member(child) for child in children(node)]
        if nodes.family is None:
            raise InputError(f"say what the children of a member of {nodes} are")
        return [child for child in nodes.family.children(node) if child in nodes]

    def label_of(node: Any) -> Any:
        found = label(node)
        if found is None:
            slips.refuse("the label returned None: add a `return`")
        return _plain(found)

    def flaw(node: Any, below: list[Any]) -> str | None:
        found = sorted(map(label_of, below))
        stated = sorted(map(_plain, rule.produce(label_of(node))))
        if found == stated:
            return None
        return f"has the label {show(label_of(node))} and children {show(found)}, but the rule gives {show(stated)}"

    def first_flaw(n: int) -> tuple[Any, str] | None:
        level = sorted(nodes.of_length(n))
        if n == 1 and [label_of(node) for node in level] != [_plain(rule.root)]:
            return show(level), f"the first level has the labels {show([*map(label_of, level)])}"
        made: Counter[Any] = Counter()
        for node in level:
            below = offspring(node)
            made.update(below)
            if detail := flaw(node, below):
                return node, detail
        due = Counter(nodes.of_length(n + 1))
        wrong = min((made - due) + (due - made), default=None)
        if wrong is not None:
            return wrong, f"is made {made[wrong]} times, and is due {due[wrong]}"
        scope.cases += len(level)
        scope.premise_met += len(level)
        return None

    _by_length(inquiry, first_flaw, 1, scope)
    Search(inquiry, scope, nodes, lambda node: flaw(node, offspring(node))).at_random()


def _plain(label: Any) -> Any:
    return tuple(label) if isinstance(label, list) else label


def _by_length(inquiry: Inquiry, first_flaw: FirstFlaw, start: int, scope: Scope) -> None:
    for n in range(start, (scope.up_to or 0) + 1):
        with at_length(n):
            found = first_flaw(n)
        if found:
            scope.up_to = n
            case, detail = found
            inquiry.confirm({"word": case}, lambda: detail if first_flaw(n) == found else None, n=n)
