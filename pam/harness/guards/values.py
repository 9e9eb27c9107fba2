"""Whether a computed value is the stated one: by value, whatever the types, and never by a rounding error."""

from collections import Counter
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from itertools import islice
from numbers import Integral, Number
from typing import Any, NoReturn

from pam import slips
from pam.combinatorics.predicates import is_truth_value
from pam.combinatorics.sets import GradedSet
from pam.combinatorics.words import Word
from pam.errors import InputError
from pam.harness.guards import numbers
from pam.harness.show import show

_MOST_ITEMS = 10_000_000
_PLAIN = frozenset({Word, bool, str, int, list, tuple, set, frozenset, dict})


def settled(value: Any) -> Any:
    """The value, with a generator, a range or an array as a list."""
    if type(value) in _PLAIN or isinstance(value, int | list | tuple | Set | Mapping | str):
        return value
    if isinstance(value, GradedSet):
        slips.refuse(f"{value} is not a value: use check.same_set, or .count(n)")
    if type(value).__module__.startswith("permuta"):
        return Word(value)
    if isinstance(value, Iterable) and getattr(value, "ndim", True):
        return list(islice(value, _MOST_ITEMS))
    if callable(value) and not numbers.is_symbolic(value):
        slips.refuse("a function is not a value: call it")
    return value


def same(found: Any, stated: Any) -> bool:
    """Whether two settled values are equal. Values that cannot be compared are refused, not taken as unequal."""
    if type(found) is type(stated) and type(found) in _PLAIN and found == stated:
        return True
    if found is None or stated is None:
        return found is stated
    if isinstance(found, Word) != isinstance(stated, Word):
        found, stated = _as_word(found), _as_word(stated)
    kind = _kind(found)
    if kind != _kind(stated):
        if {kind, _kind(stated)} == {"a truth value", "a number"} and found in (0, 1) and stated in (0, 1):
            return bool(found) == bool(stated)
        remarks = [value for value in (found, stated) if isinstance(value, str) and any(map(str.isalpha, value))]
        if remarks and remarks[0].lower() not in ("true", "false", "yes", "no"):
            return False  # a remark in place of a value, such as "undefined"
        _refuse_unlike(found, stated)
    if kind == "a number":
        return numbers.equal(found, stated)
    if kind == "a list" and isinstance(found, Word) and any(isinstance(item, str) and item[1:] for item in stated):
        slips.refuse("cannot compare a word with a list of words: take the square brackets away")
    if kind == "a list":
        return len(found) == len(stated) and all(
            same(settled(a), settled(b)) for a, b in zip(found, stated, strict=True)
        )
    if kind == "a set":
        return found == stated or _same_members(found, stated)
    if kind == "a mapping":
        return _same_mapping(found, stated)
    return bool(found) == bool(stated) if kind == "a truth value" else bool(found == stated)


def _kind(value: object) -> str:
    if is_truth_value(value):
        return "a truth value"
    if isinstance(value, Number | Fraction) or numbers.is_symbolic(value):
        return "a number"
    kinds = ((str, "text"), (list | tuple, "a list"), (Set, "a set"), (Mapping, "a mapping"))
    return next((name for types, name in kinds if isinstance(value, types)), "an object")


def _as_word(value: Any) -> Any:
    if isinstance(value, str) or (isinstance(value, Integral) and not isinstance(value, bool) and int(value) > 9):
        try:
            return Word(value if isinstance(value, str) else int(value))
        except InputError:
            return value
    return value


def _same_members(found: Set[Any], stated: Set[Any]) -> bool:
    """A set of words may be stated as texts, and numbers may be written in several ways."""
    if any(isinstance(member, Word) for member in (*found, *stated)):
        return set(map(_as_word, found)) == set(map(_as_word, stated))
    if all(_kind(member) == "a number" for member in (*found, *stated)):
        return all(any(same(x, y) for y in other) for one, other in ((found, stated), (stated, found)) for x in one)
    return {str(member) for member in found} == stated


def _same_mapping(found: Mapping[Any, Any], stated: Mapping[Any, Any]) -> bool:
    counting = isinstance(found, Counter) or isinstance(stated, Counter)
    if any(isinstance(key, Word) for key in (*found, *stated)):
        found, stated = ({_as_word(key): value for key, value in side.items()} for side in (found, stated))
    if not counting and found.keys() != stated.keys():
        return False
    return all(same(settled(found.get(key, 0)), settled(stated.get(key, 0))) for key in {*found, *stated})


def _refuse_unlike(found: object, stated: object) -> NoReturn:
    one, other = ("a word" if isinstance(value, Word) else _kind(value) for value in (found, stated))
    slips.refuse(f"cannot compare {one} with {other}: {show(found):.60} and {show(stated):.60}")


class Comparison:
    """Compares the values of two functions, case after case. A function that lacks its `return` gives only None."""

    def __init__(self, what: str = "") -> None:
        self._what = what
        self._cases = 0
        self._values = 0

    def flaw(self, found: object, stated: object) -> str | None:
        """How the two differ, if they do."""
        self._cases += 1
        if type(found) is type(stated) and type(found) in _PLAIN and found == stated:  # nearly every case
            self._values += 1
            return None
        if found is None and stated is None:
            return None
        if found is None or stated is None:
            slips.refuse("a function returned None: add a `return`, or compare with `is None` in a predicate")
        self._values += 1
        found, stated = settled(found), settled(stated)
        return None if same(found, stated) else contrast(self._what, found, stated)

    def finish(self) -> None:
        if self._cases and not self._values:
            slips.refuse("both functions only ever returned None: add a `return`")


def contrast(what: str, found: object, stated: object) -> str:
    """What was found, beside what was stated."""
    return f"{what or 'the value'} is {show(found)}, but the statement gives {show(stated)}"
