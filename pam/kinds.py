"""Holding the arguments of a public function to the kinds that its annotations name."""

import inspect
from collections.abc import Callable, Iterable
from functools import wraps
from os import PathLike
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, ParamSpec, SupportsIndex, TypeVar, Union, get_args, get_origin

from pam.errors import InputError

P = ParamSpec("P")
T = TypeVar("T")
#: What may stand for each kind, and what a message calls it. A range or an array is as good as a list.
_KINDS: dict[Any, tuple[Any, str]] = {
    int: (SupportsIndex, "a whole number"),
    str: (str, "text"),
    Path: (str | PathLike, "a path"),
    Callable: (Callable, "a function"),
    NoneType: (NoneType, "None"),
}


def checked(function: Callable[P, T]) -> Callable[P, T]:
    """The function, refusing an argument of the wrong kind in one line. It does not look inside a collection."""
    parameters = inspect.signature(function).parameters.values()
    kinds = {p.name: _kinds(p.annotation) for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)}
    classes = {name: _classes(allowed) for name, allowed in kinds.items()}
    places = [p.name for p in parameters if p.kind <= p.POSITIONAL_OR_KEYWORD]
    title = function.__qualname__.removesuffix(".__init__")

    @wraps(function)
    def checking(*args: P.args, **kwargs: P.kwargs) -> T:
        for name, value in (*zip(places, args, strict=False), *kwargs.items()):
            if not isinstance(value, classes.get(name, object)):
                raise InputError(f"`{name}` of {title} is {kinds[name][0][1]}, not {type(value).__name__}")
        return function(*args, **kwargs)

    return checking


def _classes(allowed: list[tuple[Any, str]]) -> tuple[Any, ...]:
    """For `isinstance`. A protocol is slow to test, so it comes last."""
    classes = [kind for kind, _ in allowed]
    quick = [int if kind is SupportsIndex else kind for kind in classes]
    return (*quick, *[SupportsIndex] * (SupportsIndex in classes)) or (object,)


def _kinds(annotation: Any) -> list[tuple[Any, str]]:
    """None of them, if the function has to see to it itself."""
    kind = get_origin(annotation) or annotation
    if kind in (Union, UnionType):
        options = [_kinds(option) for option in get_args(annotation)]
        return [kind for option in options for kind in option] if all(options) else []
    if kind in _KINDS:
        return [_KINDS[kind]]
    if not isinstance(kind, type) or kind in (Any, inspect.Parameter.empty, bool, float):
        return []
    if getattr(kind, "_is_protocol", False):
        return []
    if kind.__name__ == "Word":
        return [(Iterable | int, "a word")]
    if kind.__module__.startswith("pam."):
        return [(kind, "a set such as Sort(…)" if hasattr(kind, "of_length") else f"of the class {kind.__name__}")]
    return [(Iterable, "a list")] if issubclass(kind, Iterable) else []
