"""The system when a next root always lies above the last one. x marks the length of a context's stretch.

A stretch is a run of gaps, of any length, that no fact tells apart. It is modelled by as many gaps as a fact can name.
"""

from collections.abc import Iterator
from functools import cache, partial
from itertools import accumulate, pairwise, product
from typing import NamedTuple

from pam.proof.kernel.series.contexts import Context, Fact, Letters, Patterns, plant
from pam.proof.kernel.series.systems import Factor, OutOfReach, System, Term, closure


class RootBelow(OutOfReach):
    """A next root may lie below the last."""


class Segment(NamedTuple):
    """Neighbouring gaps: `fixed` of them, and for each of the `variables` any number more."""

    fixed: int
    variables: str = ""
    is_stretch: bool = False


_SINGLE = Segment(1)
_MOST_SEGMENTS = 6
Segments = tuple[Segment, ...]
#: A fact in which each gap is a segment, counted from 1, and a rank among the gaps that the fact names there.
Type = tuple[bool, Letters, tuple[tuple[int, int], ...]]


class Unknown(NamedTuple):
    """The forests in the contexts of one shape; or, if `is_rooted`, those whose first root takes gap 1."""

    is_rooted: bool
    has_bottom: bool
    #: For each segment, whether it is a stretch.
    stretches: tuple[bool, ...]
    types: frozenset[Type]


def system_of(patterns: Patterns) -> System:
    return closure(Unknown(False, True, (), frozenset()), _Models(patterns).terms)


class _Models:
    def __init__(self, patterns: Patterns) -> None:
        self._plant = cache(partial(plant, patterns))
        self._enough = max([3, *map(len, patterns)]) - 1

    def terms(self, unknown: Unknown) -> Iterator[Term]:
        if sum(unknown.stretches) > 1:
            raise OutOfReach("one of its contexts has two stretches")
        if len(unknown.stretches) > _MOST_SEGMENTS:
            raise OutOfReach("its gaps do not fall into stretches")
        if unknown.is_rooted:
            yield from self._with_root(unknown, 1)
            return
        yield _term(unknown, [], t=0)
        if unknown.has_bottom:
            yield from self._with_root(unknown, 0)
        for context, segments, at in self._each_gap(unknown):
            rooted = self._call(context.from_gap(self._first_gaps(segments)[at]), segments[at:], is_rooted=True)
            yield _term(unknown, [rooted], t=0, segments=segments)

    def _with_root(self, unknown: Unknown, gap: int) -> Iterator[Term]:
        """The forests whose first root takes gap 0 or 1: one tree; or a tree, and a sequel from each popping gap."""
        opened = (_SINGLE,) if gap == 0 else ()
        context, segments = self._model(unknown)
        root = self._plant(context, gap)
        if 0 in root.popping:
            raise RootBelow
        yield _term(unknown, [self._call(root.children, self._among(opened + segments, root.allowed))], t=1)
        choices = [(context, segments, -1)] if opened else []
        for context, own, at in [*choices, *self._each_gap(unknown)]:
            root, segments, at = self._plant(context, gap), opened + own, at + len(opened)
            next_gap = self._first_gaps(segments)[at]
            if next_gap in root.popping:
                children = self._call(root.children_up_to(next_gap), self._among(segments[: at + 1], root.allowed))
                sequel = self._call(root.siblings.from_gap(next_gap), segments[at:], is_rooted=True)
                yield _term(unknown, [children, sequel], t=1, segments=segments)

    def _model(self, unknown: Unknown, cut: int | None = None) -> tuple[Context, Segments]:
        """A context of the shape. Its stretch has k gaps; or, if it is the segment `cut`, i + 1 + j."""
        groups = [
            (Segment(0, "i", True), _SINGLE, Segment(0, "j", True)) if at == cut else (Segment(0, "k", True),)
            if is_stretch else (_SINGLE,)
            for at, is_stretch in enumerate(unknown.stretches)
        ]  # fmt: skip
        sizes = tuple(sum(map(self._size, group)) for group in groups)
        return _context(unknown, sizes), tuple(segment for group in groups for segment in group)

    def _each_gap(self, unknown: Unknown) -> Iterator[tuple[Context, Segments, int]]:
        """For each segment, a model in which one gap of it stands alone, and the place of that gap's segment."""
        for at, is_stretch in enumerate(unknown.stretches):
            yield *self._model(unknown, at if is_stretch else None), at + is_stretch

    def _size(self, segment: Segment) -> int:
        return segment.fixed + self._enough * len(segment.variables)

    def _first_gaps(self, segments: Segments) -> list[int]:
        return list(accumulate(map(self._size, segments), initial=1))

    def _among(self, segments: Segments, gaps: list[int]) -> Segments:
        """No fact tells the gaps of a segment apart, so it is allowed whole or not at all."""
        return tuple(segment for segment, gap in zip(segments, self._first_gaps(segments), strict=False) if gap in gaps)

    def _call(self, context: Context, segments: Segments, is_rooted: bool = False) -> tuple[Unknown, Segment]:
        """The unknown for this context, once its segments are joined as far as they can be; and its stretch."""

        def shape(segments: Segments) -> Unknown:
            types = _types(context, tuple(map(self._size, segments)))
            return Unknown(is_rooted, context.has_bottom, tuple(s.is_stretch for s in segments), types)

        def fits(segments: Segments) -> bool:
            return _context(shape(segments), tuple(map(self._size, segments))) == context

        while fewer := next(filter(fits, self._joinings(segments, start=int(is_rooted))), None):
            segments = fewer
        return shape(segments), next((segment for segment in segments if segment.is_stretch), Segment(0))

    def _joinings(self, segments: Segments, start: int) -> Iterator[Segments]:
        """Each way to join a stretch to its neighbour, or enough single gaps into a stretch."""
        for width in (2, self._enough):
            for at in range(start, len(segments) - width + 1):
                parts = segments[at : at + width]
                if width == self._enough or any(part.is_stretch for part in parts):
                    joined = Segment(sum(part.fixed for part in parts), "".join(p.variables for p in parts), True)
                    yield *segments[:at], joined, *segments[at + width :]


def _term(unknown: Unknown, calls: list[tuple[Unknown, Segment]], t: int, segments: Segments = ()) -> Term:
    """The product of the calls, summed over the lengths with the weight xᵏ, where k = i + 1 + j."""
    is_cut = any(segment.variables == "i" for segment in segments)
    unused = is_cut + sum(unknown.stretches) - sum(len(stretch.variables) for _, stretch in calls)
    factors = tuple(Factor(called, stretch.fixed, at_zero=not stretch.variables) for called, stretch in calls)
    return Term(factors, t, x=int(is_cut), y=-unused)


def _types(context: Context, sizes: tuple[int, ...]) -> frozenset[Type]:
    segment_of = [0, *(number for number, size in enumerate(sizes, 1) for _ in range(size))]

    def place(gap: int, gaps: Letters) -> tuple[int, int]:
        return segment_of[gap], len({other for other in gaps if other < gap and segment_of[other] == segment_of[gap]})

    return frozenset((pops, letters, tuple(place(gap, gaps) for gap in gaps)) for pops, letters, gaps in context.facts)


def _context(unknown: Unknown, sizes: tuple[int, ...]) -> Context:
    """The context with segments of these sizes, and every fact of each type."""
    ends = list(accumulate(sizes, initial=1))
    gaps_in = [range(1), *map(range, ends, ends[1:])]
    facts = set()
    for pops, letters, places in unknown.types:
        named = sorted(set(places))
        for gaps in product(*(gaps_in[segment] for segment, _ in named)):
            if all(low < high for low, high in pairwise(gaps)):
                facts.add(Fact(pops, letters, tuple(gaps[named.index(place)] for place in places)))
    return Context(ends[-1] - 1, unknown.has_bottom, frozenset(facts))
