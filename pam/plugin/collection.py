"""The claims that pytest collected, and those that a file declares and pytest passed over."""

import inspect
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from pam.harness.declaring.claims import Declaration, declared_in


class VanishedClaim(pytest.Item):
    """Stands in for a claim that pytest would never run, and fails."""

    def __init__(self, *, declaration: Declaration, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.declaration = declaration
        self.own_markers.append(declaration.mark)
        self.reason = f"never run: {_why_not_collected(declaration)}"

    def runtest(self) -> None:
        pytest.fail(f"No verdict for {self.declaration.mark.kwargs['id']}: {self.reason}", pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self.declaration.line - 1, self.name


class Collection:
    def __init__(self) -> None:
        self.claims: list[pytest.Item] = []
        self.files: set[Path] = set()
        self._marks: list[pytest.Mark] = []

    def add(self, collector: pytest.Collector, made: object) -> None:
        """Note what pytest made of one name in a file or a class."""
        self.files.add(collector.path)
        for node in made if isinstance(made, list) else [made]:
            if isinstance(node, pytest.Item) and node.get_closest_marker("pam_claim"):
                self.claims.append(node)
                self._marks += node.iter_markers("pam_claim")
            elif isinstance(node, pytest.Class):
                self._marks += _marks_in_class(node, node.obj)

    def vanished(self, collector: pytest.Collector) -> list[pytest.Item]:
        """A failing test for each claim of a file that none of its tests carries."""
        if not isinstance(collector, pytest.Module) or collector.path not in self.files:
            return []
        items: list[pytest.Item] = []
        for declaration in declared_in(collector.obj):
            if not any(mark is declaration.mark for mark in self._marks):
                name = f"{declaration.mark.kwargs['id']}@{declaration.line}"
                items.append(VanishedClaim.from_parent(collector, name=name, declaration=declaration))
        self.claims += items
        return items


def _marks_in_class(node: pytest.Class, cls: type) -> Iterator[pytest.Mark]:
    """The marks that the tests of a class will carry. pytest opens a class only if the run asks for it."""
    if vars(cls).get("__init__") or vars(cls).get("__new__"):
        return
    yield from getattr(cls, "pytestmark", [])
    for name, member in inspect.getmembers(cls):
        if inspect.isclass(member) and node.istestclass(member, name):
            yield from _marks_in_class(node, member)
        elif node.istestfunction(member, name):
            yield from getattr(member, "pytestmark", [])


def _why_not_collected(declaration: Declaration) -> str:
    owner, _, name = declaration.function.rpartition(".")
    if not name:
        return "it decorates no function; write @claim(…) above one"
    if not name.startswith(("test", "Test")):
        return f"pytest runs only functions whose names start with test, unlike {name}"
    if "<locals>" in owner:
        return f"{name} is defined inside another function"
    if owner:
        return f"{name} is hidden by a later one, or its class {owner} has an __init__ or no name that starts with Test"
    return f"a later function is also called {name}; give each its own name"
