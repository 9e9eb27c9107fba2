"""Catching a word that is compared with text, a number or a list, to which Python would just say "unequal".

The methods below slow every set of words, so they are on `Word` only where the work is light.
"""

import ast
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from numbers import Integral
from types import FrameType

from pam import slips, sources
from pam.combinatorics.words import Word


def _equal(word: Word, other: object) -> bool:
    if not isinstance(other, tuple):
        _refuse_unlike(other, sys._getframe(1))  # noqa: SLF001
    return tuple.__eq__(word, other)


def _unequal(word: Word, other: object) -> bool:
    if not isinstance(other, tuple):
        _refuse_unlike(other, sys._getframe(1))  # noqa: SLF001
    return tuple.__ne__(word, other)


def _hash(word: Word) -> int:
    # A set of texts never gets as far as comparing, so look at what stands after the `in`.
    caller = sys._getframe(1)  # noqa: SLF001
    if sources.is_authors(caller.f_code.co_filename):
        container = _container(sources.running(caller), caller)
        if isinstance(container, set | frozenset | dict) and container:
            _refuse_unlike(next(iter(container)), caller)
    return tuple.__hash__(word)


def _container(node: ast.AST | None, frame: FrameType) -> object:
    """The right side of an `in`, if it is a name or a written set."""
    match node:
        case ast.Compare(ops=[ast.In() | ast.NotIn()], comparators=[ast.Name(id=name)]):
            return frame.f_locals.get(name, frame.f_globals.get(name))
        case ast.Compare(ops=[ast.In() | ast.NotIn()], comparators=[ast.Set(elts=[ast.Constant(value=first), *_])]):
            return {first}
    return None


def _refuse_unlike(other: object, caller: FrameType) -> None:
    if not sources.is_authors(caller.f_code.co_filename):
        return
    if isinstance(other, str) and re.fullmatch(r"\d[\d ,]*", other):
        slips.refuse(f"a word is never equal to text: write Word({other!r})")
    if isinstance(other, list | range):
        slips.refuse(f"a word is never equal to a {type(other).__name__}: put Word(…) around that")
    if isinstance(other, Integral):
        slips.refuse(f"a word is never equal to a number: write Word({other}), or compare len(…) or a letter")


_EQUALITY: dict[str, object] = {"__eq__": _equal, "__ne__": _unequal}
_ALL = {**_EQUALITY, "__hash__": _hash}


_insisting = ContextVar("strict throughout", default=False)


@contextmanager
def throughout(is_wanted: bool) -> Iterator[None]:
    """Keep == strict in all of the block, even where the work is heavy."""
    token = _insisting.set(is_wanted)
    try:
        yield
    finally:
        _insisting.reset(token)


@contextmanager
def comparisons(strict: bool, in_sets_too: bool = True) -> Iterator[None]:
    """Make words strict or quick for a block."""
    before = {name: method for name, method in _ALL.items() if name in vars(Word)}
    _install((_ALL if in_sets_too else _EQUALITY) if strict else _EQUALITY if _insisting.get() else {})
    try:
        yield
    finally:
        _install(before)


def _install(methods: dict[str, object]) -> None:
    for name in _ALL:
        if name in methods and name not in vars(Word):
            setattr(Word, name, methods[name])
        elif name in vars(Word) and name not in methods:
            delattr(Word, name)
