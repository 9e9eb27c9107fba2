"""Statements about maps between sets, and about generating trees."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar

from pam.combinatorics.sets import GradedSet
from pam.combinatorics.succession import SuccessionRule
from pam.engine import switch
from pam.errors import InputError
from pam.harness.inquiry import require_set
from pam.harness.results import Scope
from pam.harness.search import Search
from pam.harness.verbs.exact import show

T = TypeVar("T")
U = TypeVar("U")


class MapVerbs(Search):
    def bijection(
        self,
        function: Callable[[T], U],
        domain: GradedSet[T],
        codomain: GradedSet[U],
        *,
        shift: int = 0,
        start: int = 1,
        inverse: Callable[[U], T] | None = None,
        keeps: Sequence[tuple[Callable[[T], object], Callable[[U], object]]] = (),
    ) -> None:
        """The map is well defined, injective and onto, from length n to length n + `shift`.

        `inverse` must undo it, and it must carry the first statistic of each pair in `keeps` to the second.
        """
        require_set(domain)
        require_set(codomain)

        def flaw(x: T, y: U, is_member: bool) -> str | None:
            if not is_member:
                return f"goes to {show(y)}, which is not in {codomain} at that length"
            if inverse and (back := inverse(y)) != x:
                return f"goes to {show(y)}, which the inverse sends to {show(back)}"
            for before, after in keeps:
                if before(x) != after(y):
                    return f"has the statistic {show(before(x))}, and its image {show(y)} has {show(after(y))}"
            return None

        def first_flaw(n: int) -> tuple[Any, str] | None:
            targets = set(codomain.of_length(n + shift))
            sources: dict[U, T] = {}
            for x in sorted(domain.of_length(n)):  # type: ignore[type-var]
                y = function(x)
                if y in sources:
                    return x, f"not injective: it shares the image {show(y)} with {show(sources[y])}"
                if detail := flaw(x, y, y in targets):
                    return x, detail
                sources[y] = x
            scope.cases += len(sources)
            scope.premise_met += len(sources)
            missed = min(targets - sources.keys(), default=None)  # type: ignore[type-var]
            return None if missed is None else (missed, f"not onto: it is in {codomain} and has no preimage")

        scope = self._scope(function, domain.kind, bound := self.bound(domain, "words"))
        self._by_length(first_flaw, range(start, bound + 1), scope)
        if codomain.hull is not None or codomain.family is None:
            self._hunt_at_random(scope, domain, lambda x: flaw(x, y := function(x), y in codomain), None, start)

    def succession_rule(
        self,
        rule: SuccessionRule[Any],
        nodes: GradedSet[T],
        label: Callable[[T], Hashable],
        children: Callable[[T], Iterable[T]] | None = None,
    ) -> None:
        """The rule is the real tree: the root's label, the labels of each node's children, and each level.

        By default a word's children are the members that append a letter to it.
        """
        require_set(nodes)
        family = nodes.family

        def offspring(node: Any) -> list[Any]:
            if children:
                return list(children(node))
            if family is None:
                raise InputError(f"say what the children of a member of {nodes} are")
            return [child for child in family.children(node) if child in nodes]

        def flaw(node: T, below: list[T]) -> str | None:
            found, stated = sorted(map(label, below)), sorted(rule.produce(label(node)))  # type: ignore[type-var]
            if found == stated:
                return None
            return f"has the label {show(label(node))} and children {show(found)}, stated {show(stated)}"

        def first_flaw(n: int) -> tuple[Any, str] | None:
            level = sorted(nodes.of_length(n))  # type: ignore[type-var]
            if n == 1 and [label(node) for node in level] != [rule.root]:
                return show(level), f"the first level has the labels {show([*map(label, level)])}"
            made: Counter[Any] = Counter()
            for node in level:
                made.update(below := offspring(node))
                if detail := flaw(node, below):
                    return node, detail
            scope.cases += len(level)
            scope.premise_met += len(level)
            due: Counter[Any] = Counter(nodes.of_length(n + 1))
            wrong = min((made - due) + (due - made), default=None)
            return None if wrong is None else (wrong, f"is made {made[wrong]} times, and is due {due[wrong]}")

        scope = self._scope(label, nodes.kind, bound := self.bound(nodes, "words"))
        self._by_length(first_flaw, range(1, bound + 1), scope)
        self._hunt_at_random(scope, nodes, lambda node: flaw(node, offspring(node)), None, 1)

    def _by_length(self, first_flaw: Callable[[int], tuple[Any, str] | None], lengths: range, scope: Scope) -> None:
        for n in lengths:
            with switch.using(switch.Use.ALWAYS):
                found = first_flaw(n)
            if found:
                scope.up_to = n
                self._confirm({"word": found[0]}, lambda: found[1] if first_flaw(n) == found else None)
