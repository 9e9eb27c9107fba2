"""Sets with finitely many members of each length, and their algebra."""

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from pam.errors import InputError, valid_length

if TYPE_CHECKING:
    from pam.combinatorics.families import Family

T = TypeVar("T")
U = TypeVar("U")


class GradedSet(Generic[T]):
    """A set that can be listed length by length, such as a family, `Sort(σ)` or the Dyck paths."""

    name: str
    #: What the members are, in the plural. The depth of a run sets a bound for each kind.
    kind: str
    #: The family that the members come from, if they are words.
    family: "Family | None" = None

    def of_length(self, n: int) -> Iterator[T]:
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

    def where(self, condition: Callable[[T], object], name: str = "the condition") -> "GradedSet[T]":
        """The members that meet `condition`. `name` is what a counterexample calls the condition."""
        return _Subset(self, condition, f"{self.name} with {name}")

    def image(self, function: Callable[[T], U], name: str = "the map") -> "GradedSet[U]":
        """The image under a map that keeps the length."""
        return Listed(f"the image of {self.name} under {name}", lambda n: map(function, self.of_length(n)), self)

    def __and__(self, other: "GradedSet[T]") -> "GradedSet[T]":
        return _Subset(self, other.__contains__, f"{self.name} ∩ {other.name}", other.hull is not None)

    def __sub__(self, other: "GradedSet[T]") -> "GradedSet[T]":
        return _Subset(self, lambda x: x not in other, f"{self.name} ∖ {other.name}", other.hull is not None)

    def __iter__(self) -> Iterator[T]:
        raise InputError(f"{self.name} has members of every length: use .of_length(n) or .up_to(n)")

    def __repr__(self) -> str:
        return self.name


class _Subset(GradedSet[T]):
    def __init__(self, base: GradedSet[T], condition: Callable[[T], object], name: str, decidable: bool = True) -> None:
        self.base, self.condition, self.decidable = base, condition, decidable
        self.name, self.kind, self.family = name, base.kind, base.family

    def length(self, item: Any) -> int:
        return self.base.length(item)

    def of_length(self, n: int) -> Iterator[T]:
        return filter(self.condition, self.base.of_length(n))

    def __contains__(self, item: Any) -> bool:
        return item in self.base and bool(self.condition(self.family.read(item) if self.family else item))  # type: ignore[arg-type]

    @property
    def hull(self) -> GradedSet[T] | None:
        return self.base.hull if self.decidable else None


class Listed(GradedSet[T]):
    """The set whose members of length n are `members(n)`, bounded in checks `like` another set.

    >>> from pam.combinatorics import Permutations, decreasing
    >>> "321" in Listed("decreasing", lambda n: [decreasing(n)], like=Permutations)
    True
    """

    def __init__(self, name: str, members: Callable[[int], Iterable[T]], like: GradedSet[Any]) -> None:
        self.name, self.members, self.kind, self.family = name, members, like.kind, like.family
        self.like = like

    def length(self, item: Any) -> int:
        return self.like.length(item) if isinstance(item, str) else len(item)

    def of_length(self, n: int) -> Iterator[T]:
        return iter(dict.fromkeys(self.members(valid_length(n))))

    def __contains__(self, item: Any) -> bool:
        if self.family and isinstance(item, str | list):
            item = self.family.read(item)
        return item in self.members(self.length(item))
