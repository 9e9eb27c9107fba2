"""What counts as a predicate's answer. Python takes nearly anything for true, which would verify nearly anything."""

import ast
from collections.abc import Callable, Iterable, Iterator, Mapping, Sized
from contextlib import suppress
from functools import cached_property
from itertools import islice
from numbers import Integral, Number
from typing import Any, Protocol

from pam import slips, sources

_SHORT, _MOST_TRIES = 4, 200


class Cases(Protocol):
    """A graded set, as far as this file needs one."""

    @property
    def family(self) -> "Cases | None": ...

    def up_to(self, n: int) -> Iterator[Any]: ...


class Answers:
    """Reads the answers of one predicate on the members of a set.

    A list, a word or a text means "it is not empty", provided that the predicate leaves it empty on some short word.
    """

    def __init__(self, predicate: Callable[[Any], object], domain: Cases, none_is_no: bool = False) -> None:
        if not callable(predicate):
            hint = ": write `lambda p: p in …`, or use & on the sets" if hasattr(predicate, "of_length") else ""
            slips.refuse(f"expected a function such as `lambda p: …`, not {type(predicate).__name__}{hint}")
        self.predicate = predicate
        self.domain = domain
        self.none_is_no = none_is_no

    def holds(self, case: Any) -> bool:
        answer = self.predicate(case)
        if answer is True or answer is False:
            return answer
        if remedy := self._remedy(answer):
            slips.refuse(f"a predicate must return True or False, not {_kind(answer)}: {remedy}")
        return bool(answer)

    def _remedy(self, answer: Any) -> str | None:
        if is_truth_value(answer):
            return None
        if answer is None:
            return None if self.none_is_no and self._returns_something else "add a `return`"
        if type(answer).__module__.startswith("sympy"):
            return None if getattr(answer, "is_Rational", False) else "give its symbols values, and compare numbers"
        if isinstance(answer, Number):
            if isinstance(answer, Integral) and int(answer) in (-1, -2):
                return "~ turns True into −2, which is true too; write `not`"
            return None if answer == answer else "it is not a number"
        if isinstance(answer, Iterator):
            return "put all(…) or any(…) around it"
        if hasattr(answer, "of_length"):
            return "write `p in …`"
        if hasattr(answer, "holds_in"):
            return "give the formula itself, with no `lambda p:` before it"
        if callable(answer):
            return "call it"
        if isinstance(answer, Sized) and not len(answer):
            return None
        if _holds_truth_values(answer):
            return "put all(…) or any(…) around it"
        return None if self._can_be_empty else "it is always true; write the comparison out"

    @cached_property
    def _returns_something(self) -> bool:
        definition = sources.definition_of(self.predicate)
        if not isinstance(definition, ast.FunctionDef):
            return True
        returned = (node.value for node in ast.walk(definition) if isinstance(node, ast.Return) and node.value)
        return any(getattr(value, "value", True) is not None for value in returned)

    @cached_property
    def _can_be_empty(self) -> bool:
        cases = self.domain if self.domain.family is None else self.domain.family
        for case in islice(cases.up_to(_SHORT), _MOST_TRIES):
            with suppress(Exception):  # the predicate was not written for this case
                if not self.predicate(case):
                    return True
        return False


def is_truth_value(value: object) -> bool:
    """Whether it is Python's, NumPy's or SymPy's true or false."""
    return type(value).__name__ in ("bool", "bool_", "BooleanTrue", "BooleanFalse")


def _holds_truth_values(answer: object) -> bool:
    if isinstance(answer, str) or not isinstance(answer, Iterable):
        return False
    parts = answer.values() if isinstance(answer, Mapping) else answer
    return any(is_truth_value(part) or _holds_truth_values(part) for part in parts)


def _kind(answer: object) -> str:
    if answer is None:
        return "None"
    if hasattr(answer, "holds_in"):
        return "a formula"
    name = "SymPy expression" if type(answer).__module__.startswith("sympy") else type(answer).__name__
    return "a number" if isinstance(answer, Number) else f"a {name.replace('str', 'text')}"
