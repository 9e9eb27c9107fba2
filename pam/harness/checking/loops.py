"""Loops whose value in hand is named in a counterexample."""

from collections.abc import Generator, Iterable, Iterator
from typing import TypeVar

from pam.combinatorics.sets import GradedSet
from pam.combinatorics.words import Word
from pam.harness.checking.inquiry import Inquiry, Sigma
from pam.harness.evidence.failures import Inconclusive

T = TypeVar("T")


def each_value(inquiry: Inquiry, name: str, values: Iterable[T]) -> Iterator[T]:
    lemmas = len(inquiry.lemmas)
    empty = True
    try:
        for value in values:
            inquiry.case[name] = str(value)
            empty = False
            yield value
            del inquiry.lemmas[lemmas:]  # they were about that value
    finally:
        inquiry.case.pop(name, None)
    if empty:
        raise Inconclusive(f"nothing checked: there is no {name} to loop over")


def short_patterns(
    inquiry: Inquiry, among: GradedSet[Word], start: int, further: int, name: str, up_to: int | None
) -> Iterator[Word]:
    longest = max(start, inquiry.bound(among, "sigma", up_to) + further, len(inquiry.pin.get(name, "")))
    return among.up_to(longest, start)


def each_pattern(
    inquiry: Inquiry, patterns: Iterable[Word], usual: int, name: str, loop: tuple[str, ...]
) -> Generator[Word, None, None]:
    """`usual` is the length that a standard run reaches, and `loop` the site of the loop."""
    outer = inquiry.sigma
    calls = len(inquiry.ledger.calls)
    try:
        for sigma in each_value(inquiry, name, patterns):
            inquiry.sigma = Sigma(sigma, name, is_extra=len(sigma) > usual, loop=loop)
            inquiry.ledger.has_extra_patterns |= inquiry.sigma.is_extra
            calls = len(inquiry.ledger.calls)
            yield sigma
    except GeneratorExit:
        if len(inquiry.ledger.calls) > calls:
            inquiry.ledger.left_early = f"the loop over σ ended at {sigma}: remove the `return` or `break`"
        raise
    finally:
        inquiry.sigma = outer
