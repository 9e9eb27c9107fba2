"""Turning what a user gives into patterns. See docs/notation.md."""

import re
import warnings
from collections.abc import Iterable, Sequence, Set
from functools import lru_cache
from numbers import Integral
from typing import Any, TypeAlias

from pam.combinatorics.notation import BAR, read_letters, split_patterns
from pam.combinatorics.patterns import Barred, Bivincular, Mesh, Pattern, Vincular, one_based
from pam.combinatorics.words import Word, WordLike
from pam.errors import InputError, NotationNote, excerpt

PatternLike: TypeAlias = "Pattern | WordLike | Iterable[PatternLike]"

_NUMBERS, _CELLS = r"∅|\{[0-9,\s]*\}", r"\{(?:\(\s*[0-9]{1,2}\s*,\s*=?[0-9]{1,2}\s*\)[,\s]*)+\}"
#: A bivincular pattern or a mesh pattern, as each is printed.
_SHADED = re.compile(rf"\(([0-9 ]+),\s*(?:({_NUMBERS})\s*,\s*({_NUMBERS})|({_CELLS}))\s*\)")


def read_patterns(*sources: PatternLike) -> tuple[Pattern, ...]:
    """The distinct patterns that `sources` name, in a fixed order.

    >>> read_patterns("132, 1_23_", [2, 1])
    (<pattern 21>, <pattern 1_23_>, <pattern 132>)
    """
    found = dict.fromkeys(pattern for source in sources for pattern in _read(source))
    return tuple(sorted(found, key=_place))


def _place(pattern: Pattern) -> tuple[object, ...]:
    return (True, str(pattern)) if pattern.is_symbolic else (False, len(pattern.word), pattern.word, str(pattern))


def _read(source: PatternLike) -> list[Pattern]:
    if isinstance(source, Pattern):
        return [source]
    if isinstance(source, Word):
        return [_classical(source)]
    if isinstance(source, str) and (printed := re.fullmatch(r"\s*(?:Av|Sort)\((.+)\)\s*", source)):
        return _read(printed[1])
    if isinstance(source, str) and (found := list(_SHADED.finditer(source))):
        others = re.split(r"\s*[,;]?\s*\0\s*[,;]?\s*", _SHADED.sub("\0", source))
        return [*map(_shaded, found), *(pattern for text in others if text.strip() for pattern in _read(text))]
    if isinstance(source, str) and re.fullmatch(r"\s*\[[0-9]{2,}\]\s*", source):
        message = f"read {source.strip()} as one pattern; for a cyclic pattern, list its rotations"
        warnings.warn(message, NotationNote, stacklevel=2)
    if isinstance(source, str | Integral):
        return [_from_text(piece) for text in split_patterns(str(source)) for piece in _joined_basis(text)]
    if type(source).__module__.startswith("permuta") and type(source).__name__ != "Perm":
        return _from_permuta(source)
    if isinstance(source, Iterable) and type(source).__module__.partition(".")[0] not in ("permuta", "sympy"):
        items = list(source)
        if isinstance(source, Set) or not _spell_one_pattern(items):
            return [pattern for item in items for pattern in _read(item)]
        source = items
    return [_classical(one_based(read_letters(source)))]


def _shaded(match: re.Match[str]) -> Pattern:
    letters, positions, values, cells = match.groups()
    word = one_based(read_letters(letters))
    if cells is None:
        return Bivincular(word, *(map(int, re.findall("[0-9]{1,9}", numbers)) for numbers in (positions, values)))
    regions = re.findall(r"([0-9]+)\s*,\s*(=?)([0-9]+)", cells)
    return Pattern(word, [(int(column), 2 * int(row) - len(level)) for column, level, row in regions])


def _from_permuta(source: Any) -> list[Pattern]:
    """A mesh pattern of any kind, a basis, or a class."""
    if hasattr(source, "shading"):
        return [Mesh(Word(source.pattern), source.shading) if source.shading else _classical(Word(source.pattern))]
    return [pattern for member in getattr(source, "basis", source) for pattern in _read(member)]


def _spell_one_pattern(items: Sequence[object]) -> bool:
    """Whether a list holds the letters of one pattern, like [2, 3, 1], and not patterns, like [123, 132]."""
    letters = [int(item) for item in items if isinstance(item, Integral)]
    return 0 < len(letters) == len(items) and min(letters) < 10


def _joined_basis(text: str) -> list[str]:
    """Permuta writes a basis as 123_132_213, which as one vincular pattern would repeat its letters."""
    pieces = text.split("_")
    if len(pieces) > 1 and all(len(piece) > 1 and _is_permutation(piece) for piece in pieces):
        warnings.warn(f"read {text} as the patterns {', '.join(pieces)}", NotationNote, stacklevel=2)
        return pieces
    return [text]


def _is_permutation(text: str) -> bool:
    return "".join(sorted(text)) in ("123456789"[: len(text)], "0123456789"[: len(text)])


@lru_cache(maxsize=4096)
def _classical(word: Word) -> Pattern:
    return Pattern(word)


def _from_text(text: str) -> Pattern:
    if re.fullmatch(r"(?:[0-9]|_[0-9]{2,}_)+", text) and "_" in text:
        adjacent: list[int] = []
        before = 0
        for i, piece in enumerate(text.split("_")):
            adjacent += range(before + 1, before + len(piece)) if i % 2 else []
            before += len(piece)
        return Vincular(one_based(read_letters(text.replace("_", ""))), adjacent)
    if re.fullmatch(f"(?:[0-9][{BAR}']?)+", text) and not text.isdigit():
        letters = re.findall(f"([0-9])([{BAR}']?)", text)
        bars = [i for i, (_, bar) in enumerate(letters, 1) if bar]
        return Barred(one_based(tuple(int(digit) for digit, _ in letters)), bars)
    if re.search(r"_|[0-9]-[0-9]", text):
        raise InputError(f"cannot read {excerpt(text)}: put adjacent letters between underscores, like 1_23_")
    return _classical(one_based(read_letters(text)))
