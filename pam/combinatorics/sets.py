"""Sets with finitely many members of each length, and their algebra."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from inspect import isroutine
from itertools import chain, filterfalse
from typing import Any, ClassVar, Generic, TypeVar
from weakref import WeakSet

from pam import slips
from pam.combinatorics.predicates import Answers
from pam.combinatorics.words import Word, WordLike, word_of
from pam.errors import InputError, excerpt, valid_length
from pam.kinds import checked

T = TypeVar("T")
U = TypeVar("U")
#: Turns a set that is not built from others, or the condition of a subset, into a value that has &, | and ~.
Reading = Callable[[Any], Any]


class GradedSet(Generic[T]):
    """A set that can be listed length by length, such as a family, `Sort(σ)` or the Dyck paths."""

    name: str
    #: What the members are, in the plural. The depth of a run sets a bound for each kind.
    kind: str
    #: The family that the members come from, if they are words.
    family: "Family | None" = None

    def of_length(self, n: int) -> Iterator[T]:
        """The members of length n."""
        raise NotImplementedError

    def __contains__(self, item: Any) -> bool:
        raise NotImplementedError

    @property
    def hull(self) -> "GradedSet[T] | None":
        """A superset that holds the prefixes of its members, down which long members can be grown.

        None if membership of a long word cannot be decided without listing its length.
        """
        return None

    def length(self, item: Any) -> int:
        """The n for which `of_length(n)` could list the item."""
        return len(item)

    def count(self, n: int) -> int:
        """The number of members of length n."""
        return sum(1 for _ in self.of_length(n))

    def counts(self, n: int) -> list[int]:
        """The numbers of members of lengths 1 to n."""
        return [self.count(k) for k in range(1, valid_length(n) + 1)]

    def up_to(self, n: int, start: int = 1) -> Iterator[T]:
        """The members of lengths `start` to n, shortest first."""
        for length in range(start, valid_length(n) + 1):
            yield from self.of_length(length)

    def as_member(self, value: Any) -> Any:
        """The value in the form that members have: for a set of words, a list or a text becomes a word."""
        if value is None:
            slips.refuse("a map returned None: add a `return`")
        if type(value) is not Word and isroutine(value):
            slips.refuse("a map returned a function: call it")
        if self.family is None or type(value) is Word:
            return value
        if isinstance(value, Iterator | list):
            value = tuple(value)
        with suppress(InputError):  # then it is no member
            return self.family.read(value)
        return value

    def parts(self) -> "Iterator[GradedSet[Any]]":
        """The sets from which this one is built by &, |, - and `where`."""
        yield self

    def atoms(self) -> Iterator[object]:
        """Those sets, and the conditions of `where`."""
        yield self

    def in_terms_of(self, reading: Reading) -> Any:
        """Membership, put together from the readings of its atoms: a formula, say, or truth values for a batch."""
        return reading(self)

    def sources(self) -> "Iterator[GradedSet[T]]":
        """Some of its parts, which hold all its members between them."""
        yield self

    def where(self, condition: Callable[[T], object], name: str = "the condition") -> "GradedSet[T]":
        """The members that meet `condition`. `name` is what a counterexample calls the condition."""
        return Subset(self, condition, f"{self.name} with {name}")

    def image(self, function: Callable[[T], U], name: str = "the map") -> "GradedSet[U]":
        """The image under a map that keeps the length."""
        return Listed(f"the image of {self.name} under {name}", lambda n: map(function, self.of_length(n)), self)

    def __and__(self, other: "GradedSet[T]") -> "GradedSet[T]":
        return Intersection(self, other)

    def __sub__(self, other: "GradedSet[T]") -> "GradedSet[T]":
        return Difference(self, other)

    def __or__(self, other: "GradedSet[T]") -> "GradedSet[T]":
        return Union(self, other)

    def __bool__(self) -> bool:
        if slips.is_watching() and self is not self.family:
            slips.refuse(f"{self} is neither true nor false: for sets write &, | and -, not `and`, `or` and `not`")
        return True

    def __eq__(self, other: object) -> bool:
        if self is other or (isinstance(other, GradedSet) and self.definition == other.definition):
            return True
        are_families = self is self.family and isinstance(other, Family)
        if other is None or are_families or not slips.is_authors_doing():
            return False
        if isinstance(other, GradedSet) and not slips.is_watching():
            message = "== compares how two sets are written, not their members: ask with ask.same_set(…)"
            warnings.warn(message, stacklevel=2)
        return slips.unequal("== and != cannot compare the members of a set: write check.same_set(…), or count it")

    def __hash__(self) -> int:
        return hash(self.definition)

    @property
    def definition(self) -> object:
        """What tells that two sets are the same one, without a look at their members."""
        return id(self)

    def __iter__(self) -> Iterator[T]:
        raise InputError(f"{self.name} has members of every length: use .of_length(n) or .up_to(n)")

    def __repr__(self) -> str:
        return self.name


# A last letter, and whether it is a new value that raises the letters from it up.
Extension = tuple[int, bool]


class Family(GradedSet[Word]):
    """A kind of word that a machine can be run on.

    It is given twice: by its definition (`holds`), and by its prefix tree (`appendable`), in which
    the parent of a word is what is left without its last letter.
    """

    def __init__(self, key: str = "", name: str = "", kind: str = "") -> None:
        self.name = name or type(self).__name__
        self.key = key or self.name.lower()
        self.kind = kind or f"words of {self.name}"
        self.family = self

    read = staticmethod(Word)

    def holds(self, word: Word) -> bool:
        """Whether the word is in the family."""
        raise InputError(f"{self.name} needs a method holds(word), which says whether a word is in it")

    def appendable(self, word: Word) -> list[Extension]:
        """Each last letter that keeps the word in the family, with whether it is a new value."""
        raise InputError(f"{self.name} needs a method appendable(word) or of_length(n), to list its words by")

    def __contains__(self, word: WordLike) -> bool:
        return self.holds(Word(word))

    @property
    def hull(self) -> "Family | None":
        return None if type(self).appendable is Family.appendable else self

    def member(self, word: WordLike) -> Word:
        """`word`, or an error if it is outside the family."""
        word = Word(word)
        if not self.holds(word):
            raise InputError(f"{excerpt(word)} is not one of the {self.kind}: {self._hint(word)}")
        return word

    def _hint(self, stranger: Word) -> str:
        return "check for a missing value or space"

    def children(self, word: Word) -> list[Word]:
        """The words that append one letter to `word`."""
        return [extend(word, extension) for extension in self.appendable(word)]

    def of_length(self, n: int) -> Iterator[Word]:
        """The words of length n, in lexicographic order up to length 7."""
        if valid_length(n) <= 7:
            return iter(_short_words(self, n))
        return (child for word in self.of_length(n - 1) for child in self.children(word))


def extend(word: Word, extension: Extension) -> Word:
    """The word with that last letter."""
    letter, is_new = extension
    return word.insert(len(word), letter) if is_new else word_of((*word, letter))


@lru_cache(maxsize=64)
def _short_words(family: Family, n: int) -> list[Word]:
    if n == 0:
        return [Word()]
    return sorted(child for word in _short_words(family, n - 1) for child in family.children(word))


class Subset(GradedSet[T]):
    """The members of `base` that meet a condition."""

    def __init__(self, base: GradedSet[T], condition: Callable[[T], object], name: str) -> None:
        self.base, self.condition = base, condition
        self.name, self.kind, self.family = name, base.kind, base.family
        self._holds = Answers(condition, base, none_is_no=True).holds

    def length(self, item: Any) -> int:
        return self.base.length(item)

    def parts(self) -> Iterator[GradedSet[Any]]:
        return self.base.parts()

    def atoms(self) -> Iterator[object]:
        return chain(self.base.atoms(), [self.condition])

    def in_terms_of(self, reading: Reading) -> Any:
        return self.base.in_terms_of(reading) & reading(self.condition)

    def sources(self) -> Iterator[GradedSet[T]]:
        return self.base.sources()

    def of_length(self, n: int) -> Iterator[T]:
        return filter(self._holds, self.base.of_length(n))

    def __contains__(self, item: Any) -> bool:
        return item in self.base and self._holds(Word(item) if self.family else item)

    @property
    def hull(self) -> GradedSet[T] | None:
        return self.base.hull


class _Join(GradedSet[T]):
    """Two sets, joined by an operation. It has the family of the first."""

    symbol: str

    def __init__(self, one: GradedSet[T], other: GradedSet[T]) -> None:
        if not isinstance(other, GradedSet):
            raise InputError(f"a set joins only another set, not a {type(other).__name__}: use .where(…)")
        _require_overlap(one, other)
        self.one, self.other = one, other
        self.kind, self.family = one.kind, one.family
        first = f"({one})" if isinstance(one, _Join) and one.symbol != self.symbol else one
        second = f"({other})" if isinstance(other, _Join) else other
        self.name = f"{first} {self.symbol} {second}"

    def length(self, item: Any) -> int:
        return self.one.length(item)

    def parts(self) -> Iterator[GradedSet[Any]]:
        return chain(self.one.parts(), self.other.parts())

    def atoms(self) -> Iterator[object]:
        return chain(self.one.atoms(), self.other.atoms())

    def sources(self) -> Iterator[GradedSet[T]]:
        return self.one.sources()

    @property
    def hull(self) -> GradedSet[T] | None:
        return None if self.other.hull is None else self.one.hull


class Intersection(_Join[T]):
    symbol = "∩"

    def in_terms_of(self, reading: Reading) -> Any:
        return self.one.in_terms_of(reading) & self.other.in_terms_of(reading)

    def of_length(self, n: int) -> Iterator[T]:
        return filter(self.other.__contains__, self.one.of_length(n))

    def __contains__(self, item: Any) -> bool:
        return item in self.one and item in self.other


class Difference(_Join[T]):
    symbol = "∖"

    def in_terms_of(self, reading: Reading) -> Any:
        return self.one.in_terms_of(reading) & ~self.other.in_terms_of(reading)

    def of_length(self, n: int) -> Iterator[T]:
        return filterfalse(self.other.__contains__, self.one.of_length(n))

    def __contains__(self, item: Any) -> bool:
        return item in self.one and item not in self.other


class Union(_Join[T]):
    symbol = "∪"

    def in_terms_of(self, reading: Reading) -> Any:
        return self.one.in_terms_of(reading) | self.other.in_terms_of(reading)

    def __init__(self, one: GradedSet[T], other: GradedSet[T]) -> None:
        super().__init__(one, other)
        if one.family is not other.family:
            raise InputError(f"a union needs one family, not {one.kind} and {other.kind}: give both the same on=…")

    def sources(self) -> Iterator[GradedSet[T]]:
        return chain(self.one.sources(), self.other.sources())

    def of_length(self, n: int) -> Iterator[T]:
        return chain(self.one.of_length(n), filterfalse(self.one.__contains__, self.other.of_length(n)))

    def __contains__(self, item: Any) -> bool:
        return item in self.one or item in self.other

    @property
    def hull(self) -> GradedSet[Any] | None:
        return None if self.one.hull is None or self.other.hull is None else self.family


def _require_overlap(one: GradedSet[Any], other: GradedSet[Any]) -> None:
    if one.family is other.family:
        return
    if one.family is None or other.family is None:
        raise InputError(f"the {one.kind} and the {other.kind} have no member in common")
    if _shared(one.family, other.family) > 1:
        return
    message = f"the {one.kind} and the {other.kind} have next to nothing in common: give both sets the same on=…"
    if slips.is_watching():
        slips.refuse(message)
    warnings.warn(message, stacklevel=4)


@lru_cache(maxsize=64)
def _shared(one: Family, other: Family) -> int:
    """How many words of length 4 are in both."""
    return sum(map(other.holds, one.of_length(4)))


class Listed(GradedSet[T]):
    """The set whose members of length n are `members(n)`, bounded in checks `like` another set.

    >>> from pam.combinatorics import Permutations, decreasing
    >>> "321" in Listed("decreasing", lambda n: [decreasing(n)], like=Permutations)
    True
    """

    #: Those that keep a list, so that asking for one word after another does not list them again each time.
    _keeping: ClassVar[WeakSet["Listed[Any]"]] = WeakSet()

    @checked
    def __init__(self, name: str, members: Callable[[int], Iterable[T]], like: GradedSet[Any]) -> None:
        self.name, self.members, self.kind, self.family = name, members, like.kind, like.family
        self.like = like
        self._listings: dict[int, dict[Any, None]] = {}

    @classmethod
    def forget(cls) -> None:
        """Drop the lists that are kept."""
        for listed in cls._keeping:
            listed._listings.clear()  # noqa: SLF001 (of this class)
        cls._keeping.clear()

    def length(self, item: Any) -> int:
        return self.like.length(item) if isinstance(item, str) else len(item)

    def of_length(self, n: int) -> Iterator[T]:
        return iter(self._listing(n))

    def __contains__(self, item: Any) -> bool:
        if type(item) is not Word and self.family and isinstance(item, str | list):
            with suppress(InputError):  # the image of words may be paths
                item = self.family.read(item)
        n = len(item) if type(item) is Word else self.length(item)
        return item in (self._listings[n] if n in self._listings else self._listing(n))

    def _listing(self, n: int) -> dict[Any, None]:
        members = list(self.members(valid_length(n)))
        are_words = set(map(type, members)) <= {Word}
        listing = self._listings[n] = dict.fromkeys(members if are_words else map(self._hashable, members))
        self._keeping.add(self)
        return listing

    def _hashable(self, member: Any) -> Any:
        if isinstance(member, str) and not member[:1].isdigit():
            return member
        is_word = member is None or isinstance(member, list | str | Iterator)
        return self.as_member(member) if is_word else member
