"""Writing formulas in Python: a quantifier calls its lambda once, on letters that stand for any."""

import inspect
from collections.abc import Callable
from itertools import count
from typing import Any, NoReturn

from pam import slips
from pam.errors import InputError
from pam.logic.formulas import Exists, Formula, Less, all_of, exists
from pam.logic.structures import VALUE, Ranking
from pam.logic.terms import STAR, Image, Term

Condition = Callable[..., Formula]


class Letter:
    """A letter of the word, as a quantifier hands it out. <, ≤, == and the rest compare values."""

    _numbers = count(-1, -1)

    def __init__(self, number: Term | None = None) -> None:
        self.number: Any = next(self._numbers) if number is None else number

    def __lt__(self, other: "Letter") -> Formula:
        return less(VALUE, self, other)

    def __gt__(self, other: "Letter") -> Formula:
        return less(VALUE, other, self)

    def __le__(self, other: "Letter") -> Formula:
        return ~less(VALUE, other, self)

    def __ge__(self, other: "Letter") -> Formula:
        return ~less(VALUE, self, other)

    def __eq__(self, other: Any) -> Any:
        return (self <= other) & (self >= other)

    def __ne__(self, other: Any) -> Any:
        return ~(self == other)

    def __bool__(self) -> NoReturn:
        slips.refuse("a letter is neither true nor false: write (x > z) & (y > z), not `x and y > z`")

    def __and__(self, other: object) -> NoReturn:
        slips.refuse("& and | bind more tightly than <: write (x < y) & …")

    __or__ = __rand__ = __ror__ = __and__


#: Any one letter of the word. A formula that names it holds if it does for each choice, and a run may depend on it.
CHOSEN = Letter(STAR)


def image(tail: Letter, entry: Letter) -> Letter:
    return Letter(Image(tail.number, entry.number))


def some_of(kinds: str, body: Condition) -> Formula:
    """As `some`, with one variable of each of the kinds."""
    return exists(*_applied(body, len(kinds)), kinds)


def opened(quantifier: Exists) -> tuple[list[Letter], Formula]:
    """New letters for the bound ones, and the body in terms of them and of the quantifier's own free letters."""
    letters = [Letter() for _ in quantifier.template.kinds]
    names = [*quantifier.variables, *(letter.number for letter in letters)]
    return letters, quantifier.template.body.renamed(dict(enumerate(names)))


def number_of(x: Letter) -> Any:
    if not isinstance(x, Letter):
        slips.refuse("a formula compares letters with letters: for the values 1 and n write minimum(x) and maximum(x)")
    return x.number


def letters_of(letters: tuple[Letter, ...]) -> tuple[Letter, ...]:
    """Checked, since a lone list or formula in their place would make a chain that says nothing."""
    for letter in letters:
        if not isinstance(letter, Letter):
            slips.refuse(f"expected letters, one to an argument, as in rising(x, y), not a {type(letter).__name__}")
    return letters


def less(ranking: Ranking, x: Letter, y: Letter) -> Formula:
    return Less(ranking, (number_of(x), number_of(y)))


def some(body: Condition, letters: int | None = None) -> Formula:
    """Some letters satisfy `body`, which takes as many as it names, or `letters`. They need not be distinct."""
    return exists(*_applied(body, letters))


def no(body: Condition, letters: int | None = None) -> Formula:
    """No letters satisfy `body`."""
    return ~some(body, letters)


def every(body: Condition, letters: int | None = None) -> Formula:
    """All letters satisfy `body`, equal ones too."""
    bound, formula = _applied(body, letters)
    return ~exists(bound, ~formula)


def _applied(body: Condition, letters: int | None) -> tuple[list[int], Formula]:
    if not callable(body) or isinstance(body, Formula):
        slips.refuse(f"a quantifier takes a function such as `lambda x, y: …`, not a {type(body).__name__}")
    chosen = [Letter() for _ in range(_arity(body) if letters is None else letters)]
    return [letter.number for letter in chosen], all_of([body(*chosen)])


def _arity(body: Condition) -> int:
    parameters = inspect.signature(body).parameters.values()
    if any(parameter.kind is parameter.VAR_POSITIONAL for parameter in parameters):
        raise InputError("say how many letters *letters stands for, as in some(body, 3)")
    return sum(parameter.default is parameter.empty for parameter in parameters)
