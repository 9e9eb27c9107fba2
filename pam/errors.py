"""What pam raises, and the limits on its input."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from operator import index
from typing import SupportsIndex

__all__ = ["InputError", "NotationNote", "PamError"]

MAX_WORD_LENGTH = 5_000
MAX_LETTER = 30_000
MAX_PATTERN_LENGTH = 20
MAX_N = 200
#: For counting from a proved equation.
MAX_N_BY_EQUATION = 10_000

_longest_listing = ContextVar("longest listing", default=MAX_N_BY_EQUATION)


class PamError(Exception):
    """The root of pam's errors. The message is one line that names the cause."""


class InputError(PamError, ValueError):
    """The input is malformed, ambiguous or past a limit."""


class PastLimit(InputError):
    """The input is well formed, but too long."""


class NotationNote(UserWarning):
    """The input was accepted in a notation other than pam's own."""


def excerpt(value: object) -> str:
    """A user's value, short and on one line, for a message."""
    text = repr(value if isinstance(value, str) else str(value))
    return text if len(text) <= 60 else text[:56] + "…" + text[-1]


def valid_length(n: SupportsIndex, most: int = MAX_N) -> int:
    """`n` as an int, if it can be the length of the words to list or count."""
    try:
        length = index(n)
    except TypeError:
        raise InputError(f"n must be a whole number, not {excerpt(n)}") from None
    if not 0 <= length <= most:
        raise InputError(f"n must be between 0 and {most}, not {length}")
    if length > _longest_listing.get():
        raise PastLimit(f"n is at most {_longest_listing.get()} here, not {length}")
    return length


@contextmanager
def listing_at_most(n: int) -> Iterator[None]:
    """Refuse to list or count longer words than this, for a block."""
    token = _longest_listing.set(n)
    try:
        yield
    finally:
        _longest_listing.reset(token)
