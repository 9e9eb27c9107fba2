"""Catching a word that is compared with text, a number or a list, to which Python would just say "unequal".

The methods below slow every set of words, so they are on `Word` only where the work is light.
"""

import dis
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import pairwise
from numbers import Integral
from types import CodeType, FrameType

from pam import slips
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
    if (source := _containers(caller.f_code).get(caller.f_lasti)) is not None:
        container = source.argval
        if source.opname != "LOAD_CONST":
            container = caller.f_locals.get(container, caller.f_globals.get(container))
        if isinstance(container, set | frozenset | dict) and container:
            _refuse_unlike(next(iter(container)), caller)
    return tuple.__hash__(word)


@lru_cache(maxsize=1024)
def _containers(code: CodeType) -> dict[int, dis.Instruction]:
    """For each `in` whose right side is a name or a constant, the instruction that loads it."""
    loads = ("LOAD_CONST", "LOAD_GLOBAL", "LOAD_DEREF", "LOAD_FAST")
    steps = pairwise(dis.get_instructions(code))
    return {step.offset: before for before, step in steps if step.opname == "CONTAINS_OP" and before.opname in loads}


def _refuse_unlike(other: object, caller: FrameType) -> None:
    package = caller.f_globals.get("__name__", "").partition(".")[0]
    if package == "pam" or package in sys.stdlib_module_names or "site-packages" in caller.f_code.co_filename:
        return
    if isinstance(other, str) and re.fullmatch(r"\d[\d ,]*", other):
        slips.refuse(f"a word is never equal to text: write Word({other!r})")
    if isinstance(other, list | range):
        slips.refuse(f"a word is never equal to a {type(other).__name__}: put Word(…) around that")
    if isinstance(other, Integral):
        slips.refuse(f"a word is never equal to a number: write Word({other}), or compare len(…) or a letter")


_EQUALITY: dict[str, object] = {"__eq__": _equal, "__ne__": _unequal}
_ALL = {**_EQUALITY, "__hash__": _hash}


@contextmanager
def comparisons(strict: bool, in_sets_too: bool = True) -> Iterator[None]:
    """Make words strict or quick for a block."""
    before = {name: method for name, method in _ALL.items() if name in vars(Word)}
    _install((_ALL if in_sets_too else _EQUALITY) if strict else {})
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
