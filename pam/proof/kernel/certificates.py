"""The parts of a certificate. docs/proofs.md gives the format."""

from typing import Annotated

from msgspec import Meta, Struct

from pam.errors import PamError

MOST_POINTS = 300
Clause = list[int]
Index = Annotated[int, Meta(ge=0)]
#: A constant of the goal or a point of a witness, by its number; or the letter to which a tail sends an entry.
#: Grounding checks its range: msgspec crashes the garbage collector on a union of a bounded number and a pair.
Point = int | tuple[int, int]
Points = Annotated[tuple[Point, ...], Meta(max_length=MOST_POINTS)]


class Witness(Struct, array_like=True, frozen=True):
    """New points that satisfy a template, if any do. They take the next numbers."""

    template: Index
    given: Points
    #: Each is a place among the new points, a ranking, and whether to take the first.
    tiebreaks: Annotated[tuple[tuple[Index, Index, bool], ...], Meta(max_length=50)]


class Refutation(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """Why one case cannot occur."""

    witnesses: Annotated[list[Witness], Meta(max_length=MOST_POINTS)]
    #: A template and all its points: if they satisfy it, then some do.
    instances: Annotated[list[Points], Meta(max_length=20_000)]
    #: A ranking and three points, on which it is transitive.
    triples: Annotated[list[tuple[Index, Point, Point, Point]], Meta(max_length=50_000)]
    #: Clauses, each of which follows from the earlier ones by unit propagation.
    lemmas: Annotated[list[Clause], Meta(max_length=20_000)]
    #: Whether it takes the word to be a shortest counterexample.
    by_induction: bool = False


#: A refutation for each case of the goal.
Certificate = list[Refutation]


class Refused(PamError):
    """The certificate does not prove the goal."""


def require(condition: bool, reason: str) -> None:
    if not condition:
        raise Refused(reason)
