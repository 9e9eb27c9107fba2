"""Statements about how a statistic is distributed."""

from collections import Counter
from collections.abc import Callable, Iterable, Sized
from functools import cache
from typing import Any, TypeVar

from msgspec import UNSET

from pam import slips
from pam.combinatorics.sets import GradedSet
from pam.errors import MAX_N, PamError
from pam.harness.checking.inquiry import Inquiry, at_length, require_set
from pam.harness.guards import numbers
from pam.harness.guards.values import same, settled
from pam.harness.show import show
from pam.sorting.batches import members

T = TypeVar("T")
U = TypeVar("U")
Tables = tuple[dict[Any, object], dict[Any, object]]


def distribution(
    inquiry: Inquiry,
    words: GradedSet[T],
    statistic: Callable[[T], int],
    stated: Any,
    *,
    start: int = 1,
    values: Callable[[int], Iterable[int]] | None = None,
    up_to: int | None = None,
) -> None:
    """`stated(n, k)` members of length n have the value k, for k in `values(n)`.

    By default k runs from 0 to n and over every value that occurs; the formula need not be defined below the least of
    those or above the greatest. `stated` may also be a series in two variables, or rows from n = `start`. A row runs
    from the least value that occurs, or from k = 0 if it opens with a zero.
    """
    require_set(words)
    if isinstance(stated, list | tuple):
        up_to = min(start + len(stated) - 1, MAX_N if up_to is None else up_to)
        formula = _from_rows(stated, start, lambda n: _tally(words, statistic, n))
    else:
        formula = _from_formula(stated, inquiry.bound(words, "words", up_to))

    def term(n: int, k: int, is_needed: bool) -> object:
        try:
            value = settled(formula(n, k))
        except (ValueError, ZeroDivisionError) as error:
            if is_needed or isinstance(error, PamError):
                raise
            return 0
        return 0 if not is_needed and str(value) in ("nan", "zoo") else value

    def tables(n: int) -> Tables:
        found = _tally(words, statistic, n)
        if values is None and any(isinstance(k, tuple) for k in found):
            slips.refuse("the statistic gives a list, not a number: put len(…) around it, or sum(…) for truth values")

        def is_among(k: int) -> bool:
            return bool(found) and min(found) <= k <= max(found)

        ks = list(values(n)) if values else sorted({*range(n + 1), *found})
        return {k: found[k] for k in ks}, {k: term(n, k, bool(values) or is_among(k)) for k in ks}

    _compare(inquiry, words, tables, start, up_to, "but the statement gives", _named(statistic))


def _from_formula(stated: Any, last: int) -> Callable[[int, int], Any]:
    if numbers.is_symbolic(stated) and hasattr(stated, "free_symbols"):
        from pam.algebra.printed import is_series, triangle

        if is_series(stated):
            rows = triangle(numbers.exact(stated), last)
            return lambda n, k: rows[n][k] if 0 <= k < len(rows[n]) else 0
    return numbers.formula(stated, "n", "k")


def _from_rows(rows: Any, start: int, tally: Callable[[int], Counter[Any]]) -> Callable[[int, int], Any]:
    if not rows or not all(isinstance(row, list | tuple) for row in rows):
        slips.refuse("give a triangle as a list of rows, as in [[1], [1, 1], [1, 3, 1]]")

    @cache
    def row(n: int) -> dict[int, Any]:
        entries = rows[n - start]
        least = 0 if not entries or entries[0] == 0 else min(tally(n), default=0)
        by_value = dict(enumerate(entries, least))
        if any(by_value[k] for k in by_value if k > max(n, *tally(n), 0)):
            slips.refuse(f"row {n} of the triangle goes on past every value of the statistic")
        return by_value

    return lambda n, k: row(n).get(k, 0)


def same_distribution(
    inquiry: Inquiry,
    one: GradedSet[T],
    statistic: Callable[[T], object],
    other: GradedSet[U],
    other_statistic: Callable[[U], object],
    *,
    shift: int = 0,
    start: int = 1,
    up_to: int | None = None,
) -> None:
    """The statistics are equidistributed on `one` at length n and on `other` at length n + `shift`."""
    require_set(one)
    require_set(other)

    def tables(n: int) -> Tables:
        first = _tally(one, statistic, n)
        second = _tally(other, other_statistic, n + shift)
        if len({isinstance(k, tuple) for k in (*first, *second)}) > 1:
            slips.refuse("one statistic gives a list and the other a number: put len(…) around the first")
        ks = sorted({*first, *second})
        return {k: first[k] for k in ks}, {k: second[k] for k in ks}

    _compare(inquiry, one, tables, start, up_to, f"and {other} has", _named(statistic, other_statistic))


def _tally(words: GradedSet[T], statistic: Callable[[T], object], n: int) -> Counter[Any]:
    return Counter(_key(_as_number(statistic, statistic(word))) for word in members(words, n))


def _lists_places(statistic: object) -> bool:
    """Whether it is one of pam's own, such as `descents`. Those count by their number, as in `distribution`."""
    return getattr(statistic, "__module__", "") == "pam.combinatorics.statistics"


def _as_number(statistic: object, value: object) -> object:
    return len(value) if isinstance(value, Sized) and _lists_places(statistic) else value


def _named(*statistics: Any) -> str:
    names = [statistic.__name__.replace("_", " ") for statistic in statistics if _lists_places(statistic)]
    return "counting " + " and ".join(dict.fromkeys(names)) if names else ""


def _key(value: object) -> object:
    """A statistic's value, such that equal ones are counted together."""
    if type(value) is int:
        return value
    if value is None:
        slips.refuse("a statistic returned None: add a `return`")
    if isinstance(value, float) and not value.is_integer() and (value * 1024) % 1:
        slips.refuse("a statistic returned a rounded float: use Fraction or // in place of /")
    value = settled(value)
    if isinstance(value, set):
        return tuple(sorted(value))
    return tuple(map(_key, value)) if isinstance(value, list) else value


def _compare(
    inquiry: Inquiry,
    words: GradedSet[Any],
    tables: Callable[[int], Tables],
    start: int,
    up_to: int | None,
    but: str,
    what: str,
) -> None:
    bound = inquiry.bound(words, "words", up_to)
    scope = inquiry.scope(words.kind, bound)
    scope.what = what or UNSET

    def flaw(both: Tables, k: object) -> str | None:
        found, stated = (table.get(k, 0) for table in both)
        if stated is None:
            slips.refuse("the formula returned None: add a `return`")
        return None if same(found, stated) else f"{words} has {found} with the value k, {but} {show(stated)}"

    for n in range(start, bound + 1):
        with at_length(n):
            found, stated = tables(n)
        scope.terms += sum(bool(found[k] or stated[k]) for k in found)
        for k in found:
            if flaw((found, stated), k):
                scope.up_to = n
                inquiry.confirm({"n": n, "k": k}, lambda: flaw(tables(n), k), n=n)
