"""SIGMA, which stands for any classical pattern; the patterns made from it; and hypotheses about it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, NoReturn
from weakref import WeakKeyDictionary

from pam.combinatorics.operations import hat
from pam.combinatorics.pattern_notation import PatternLike, read_patterns
from pam.combinatorics.patterns import Pattern
from pam.combinatorics.words import Word
from pam.errors import InputError, excerpt
from pam.logic import hypotheses
from pam.logic.formulas import Formula, Template, templates_in
from pam.logic.hypotheses import Entry
from pam.logic.insertions import LEVELS, Insertion, inserted, occurs
from pam.logic.orders import INPUT, Order

_MOST_INSERTIONS = 6
_INSERTION = r"\[(end|0|-[1-9]): (below|equal|above) (σ1|σ2|min|max)\]"
_WRITTEN = re.compile(rf"R\((?:σ̂|σ)\)(?:{_INSERTION})*|σ̂|σ")


class Origin(NamedTuple):
    """The call that made a template: the order contains the pattern, or if `whole` spells it."""

    order: Order
    pattern: "Symbolic"
    whole: bool


ORIGINS: WeakKeyDictionary[Template, Origin] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False, repr=False)
class Symbolic(Pattern):
    """Any classical pattern σ, or one made from it. A verb that is given one checks each short σ, and proves all.

    >>> rise = SIGMA.reverse().insert(-2, below=SIGMA[0])
    >>> rise, rise.at(Word("1324"))
    (R(σ)[-2: below σ1], Word('53142'))
    """

    is_hat: bool = False
    is_reversed: bool = False
    insertions: tuple[Insertion, ...] = ()
    is_symbolic = True

    def hat(self) -> "Symbolic":
        """σ̂, in which the first two entries have changed places."""
        if self.is_reversed:
            raise InputError(f"only σ has a hat, not {self}: write SIGMA.hat().reverse()")
        return replace(self, is_hat=not self.is_hat)

    def reverse(self) -> "Symbolic":
        """The pattern read from right to left."""
        self._require_plain("reverse")
        return replace(self, is_reversed=not self.is_reversed)

    def insert(self, place: int | None, *, below: Any = None, equal: Any = None, above: Any = None) -> "Symbolic":
        """R(σ) or R(σ̂) with one more letter: in front for the place 0, or before the last k letters for −k.

        It is just below, equal to, or just above SIGMA[0] or SIGMA[1]; or `below=min`, `above=max`, or equal to either.
        """
        heights = {"below": below, "equal": equal, "above": above}
        chosen = [(side, _level(level)) for side, level in heights.items() if level is not None]
        if len(chosen) != 1:
            raise InputError("give a new letter one height, as in below=SIGMA[0], equal=SIGMA[1] or above=max")
        return self._with(Insertion(place, *chosen[0]))

    def append(self, *, below: Any = None, equal: Any = None, above: Any = None) -> "Symbolic":
        """As `insert`, at the end: R(σ) ⊕ 1 is SIGMA.reverse().append(above=max)."""
        return self.insert(None, below=below, equal=equal, above=above)

    def _with(self, insertion: Insertion) -> "Symbolic":
        ending = 2 + sum(earlier.place != 0 for earlier in self.insertions)
        if not self.is_reversed or len(self.insertions) == _MOST_INSERTIONS:
            raise InputError(f"up to {_MOST_INSERTIONS} letters can be inserted, into R(σ) or R(σ̂)")
        if insertion.place not in (None, *range(-ending, 1)):
            raise InputError(f"a letter goes into {self} at a place from −{ending} to 0, which is the front")
        if insertion.side not in LEVELS[insertion.level]:
            raise InputError(f"no letter can be put {insertion.side} {insertion.level}")
        return replace(self, insertions=(*self.insertions, insertion))

    def contains(self, *patterns: PatternLike) -> Formula:
        """The hypothesis that it contains one of the patterns."""
        self._require_plain("hypotheses")
        order = hypotheses.HAT if self.is_hat else INPUT
        facing = [pattern.reverse() if self.is_reversed else pattern for pattern in read_patterns(*patterns)]
        return hypotheses.about_sigma(order.contains(facing))

    def avoids(self, *patterns: PatternLike) -> Formula:
        """The hypothesis that it avoids the patterns."""
        return ~self.contains(*patterns)

    def is_in(self, words: object) -> Formula:
        """The hypothesis that σ is in a family or a set of avoiders, or meets a formula about a word."""
        self._require_sigma()
        return hypotheses.is_in(words)

    def has_length(self, at_least: int) -> Formula:
        """The hypothesis that σ is at least this long."""
        self._require_sigma()
        return hypotheses.has_length(at_least)

    def __getitem__(self, index: int) -> Entry:
        """An entry, counted as in a list. A comparison is a hypothesis. Of a σ that lacks the entry, only != holds."""
        self._require_sigma()
        return Entry(index)

    def at(self, sigma: Word) -> Word:
        """What it is when σ is that word."""
        word = hat(sigma) if self.is_hat else sigma
        return inserted(word.reverse() if self.is_reversed else word, sigma, self.insertions)

    def occurs_in_order(self, order: Order, whole: bool = False) -> Formula:
        if set(order.takes.free) - {0}:
            raise InputError(f"the letters among which {self} occurs cannot depend on another letter, except CHOSEN")
        if order.backwards and not self.insertions:
            return self.reverse().occurs_in_order(order.reverse(), whole)
        formula = occurs(order if self.is_reversed else order.reverse(), self.is_hat, self.insertions, whole)
        ORIGINS[templates_in([formula])[0]] = Origin(order, self, whole)
        return formula

    def _require_plain(self, what: str) -> None:
        if self.insertions:
            raise InputError(f"{self} has inserted letters, and so it has no {what}")

    def _require_sigma(self) -> None:
        if self != SIGMA:
            raise InputError(f"say that of SIGMA itself, not of {self}")

    def _has_no_letters(self) -> NoReturn:
        raise InputError(f"{self} is no one word: give it to Av, Sort or a formula, or write SIGMA.contains(…)")

    word = property(_has_no_letters)
    __iter__ = __len__ = _has_no_letters

    @property
    def is_mesh(self) -> bool:
        return False

    def _key(self) -> tuple[object, ...]:
        return self.is_hat, self.is_reversed, self.insertions

    def __hash__(self) -> int:
        return hash(self._key())

    def __bool__(self) -> bool:
        return True

    def __str__(self) -> str:
        name = "σ̂" if self.is_hat else "σ"
        return "".join([f"R({name})" if self.is_reversed else name, *map(str, self.insertions)])

    __repr__ = __str__


SIGMA = Symbolic()


def _level(level: Entry | Callable[..., Any]) -> str:
    if isinstance(level, Entry) and level.index in (0, 1):
        return f"σ{level.index + 1}"
    if level is min or level is max:
        return level.__name__
    raise InputError(f"a height is given by SIGMA[0], SIGMA[1], min or max, not by {excerpt(level)}")


def read_with_sigma(text: str) -> tuple[Pattern, ...]:
    """A list of patterns, in which those made from σ stand as they print."""
    found = []
    for match in _WRITTEN.finditer(text):
        pattern = Symbolic("σ̂" in match[0], match[0].startswith("R"))
        for place, side, level in re.findall(_INSERTION, match[0]):
            pattern = pattern._with(Insertion(None if place == "end" else int(place), side, level))  # noqa: SLF001
        found.append(pattern)
    others = _WRITTEN.sub("", text).strip(", ")
    return read_patterns(*found, *([others] if others else []))
