"""What an atom compares: a variable, a constant, or the letter to which a tail sends an entry of σ."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

#: What a variable ranges over: the letters of the word, the entries of σ, or all maps from entries to letters.
#: Such a map is called a tail, since only its values from σ₃ on are ever looked at.
LETTER, ENTRY, TAIL = "x", "e", "f"


class Constant(NamedTuple):
    name: str
    kind: str


class Image(NamedTuple):
    tail: "Term"
    entry: "Term"


Term = int | Constant | Image

SIGMA_1, SIGMA_2, SIGMA_3 = FIRST_ENTRIES = tuple(Constant(f"σ{place}", ENTRY) for place in (1, 2, 3))
#: Any one letter of the word. Unlike a variable, it may decide which letters a run takes.
STAR = Constant("★", LETTER)


def renamed(term: Term, names: Mapping[int, Term]) -> Term:
    if type(term) is int:
        return names.get(term, term)
    return Image(renamed(term.tail, names), renamed(term.entry, names)) if isinstance(term, Image) else term


def names_in(term: Term) -> Iterator[int | Constant]:
    if isinstance(term, Image):
        yield from names_in(term.tail)
        yield from names_in(term.entry)
    else:
        yield term
