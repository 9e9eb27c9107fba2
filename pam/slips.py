"""Python that runs without complaint and does not say what its author means. Inside a claim, pam refuses it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NoReturn

from pam import sources
from pam.errors import InputError

_refused: ContextVar[list[InputError] | None] = ContextVar("refused slips", default=None)


@contextmanager
def watching() -> Iterator[list[InputError]]:
    """Refuse slips in this block. The list gets each refusal, even one that the block catches."""
    refused: list[InputError] = []
    token = _refused.set(refused)
    try:
        yield refused
    finally:
        _refused.reset(token)


def is_watching() -> bool:
    return _refused.get() is not None


def refuse(message: str) -> NoReturn:
    error = InputError(message)
    if (refused := _refused.get()) is not None:
        refused.append(error)
    raise error


def is_authors_doing(depth: int = 1) -> bool:
    """Whether the special method that asks was set off by a user's own line, and not by a cache or a library."""
    return sources.is_authors(sys._getframe(depth + 1).f_code.co_filename)  # noqa: SLF001


def truth_of(thing: str, remedy: str) -> bool:
    """For the `__bool__` of what is neither true nor false."""
    if is_watching() and is_authors_doing(2):
        refuse(f"{thing} is neither true nor false: {remedy}")
    return True


def unequal(message: str) -> bool:
    """For an `__eq__` whose "no" would not mean what the author asked."""
    if is_watching() and is_authors_doing(2):
        refuse(message)
    return False
