"""What a proof about counts is to show, and its certificate."""

from dataclasses import dataclass
from typing import Annotated

from msgspec import Meta, Struct

from pam.errors import InputError, PastLimit
from pam.proof.kernel.series.contexts import Patterns

Rows = tuple[tuple[int, ...], ...]
MOST_TERMS, _MOST_ROWS = 200, 41


@dataclass(frozen=True)
class CountingGoal:
    """The counts a(n) of Sort(patterns), on permutations, start with these terms from n = 0 and satisfy a relation.

    It is Σ rows[j](t)·Fʲ = 0 for their series F. A recurrence is Σ rows[j](n)·a(n − j) = 0 for each n past the start,
    with a(n) = 0 for n < 0.
    """

    patterns: Patterns
    rows: Rows
    start: tuple[int, ...]
    is_recurrence: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "rows", tuple(map(_trimmed, self.rows)))
        if not all(len(p) > 1 and sorted(p) == list(range(1, len(p) + 1)) for p in self.patterns):
            raise InputError("counts are proved for patterns that are permutations of two or more letters")
        if not any(map(any, self.rows)):
            raise InputError("a relation needs a coefficient that is not 0")
        if len(self.rows) > _MOST_ROWS or max(map(len, (self.start, *self.rows))) > MOST_TERMS:
            raise PastLimit(
                f"a relation has at most {_MOST_ROWS} polynomials, and each list at most {MOST_TERMS} terms"
            )


def _trimmed(row: tuple[int, ...]) -> tuple[int, ...]:
    """A polynomial has one form."""
    return tuple(row[: max((power + 1 for power, c in enumerate(row) if c), default=0)]) or (0,)


#: For F⁰, F¹, …, the coefficients of t⁰, t¹, ….
Plane = Annotated[list[Annotated[list[int], Meta(max_length=MOST_TERMS)]], Meta(max_length=_MOST_ROWS)]


class SmallRoots(Struct, array_like=True, frozen=True):
    """Where to use the kernel method: on Δ^shift of the unknown, with a factor of this degree."""

    unknown: int
    shift: int
    degree: Annotated[int, Meta(ge=1, le=9)]


class Solution(Struct, frozen=True, forbid_unknown_fields=True):
    """The scalars, as fractions in t and one algebraic series w. In these polynomials, w takes the place of F."""

    #: How many terms of the system to work out.
    order: Annotated[int, Meta(ge=1, le=24)]
    roots: Annotated[list[SmallRoots], Meta(max_length=10)]
    #: The equation of w, and its first terms, each as a numerator and a denominator.
    field: Plane
    start: Annotated[list[tuple[int, Annotated[int, Meta(ge=1)]]], Meta(max_length=MOST_TERMS)]
    numerators: Annotated[dict[str, Plane], Meta(max_length=300)]
    denominator: Plane
    #: The equation of the series of Sort(Σ).
    equation: Plane
