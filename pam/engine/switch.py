"""Whether the engine or the reference does the work."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum


class Use(Enum):
    NEVER = "the reference does everything"
    IN_BULK = "the engine lists and counts, and takes long words"
    ALWAYS = "the engine takes short words too, which repays its loading only in a long loop"


_use = ContextVar("engine use", default=Use.IN_BULK)
_LONG_WORD = 40


@contextmanager
def using(use: Use) -> Iterator[None]:
    """Set the engine's use for a block. NEVER holds for every block inside it."""
    token = _use.set(use if in_bulk() else Use.NEVER)
    try:
        yield
    finally:
        _use.reset(token)


def in_bulk() -> bool:
    return _use.get() is not Use.NEVER


def for_word(length: int) -> bool:
    use = _use.get()
    return use is Use.ALWAYS or (length > _LONG_WORD and use is Use.IN_BULK)
