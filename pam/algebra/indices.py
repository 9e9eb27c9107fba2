"""Reading a Python formula in n as an expression, by calling it on an n that allows only arithmetic."""

import operator
from collections.abc import Callable
from numbers import Rational
from typing import Any, NoReturn

import sympy


class Opaque(BaseException):
    """The formula looked at the value of n. Not an Exception, so that the formula cannot catch it and carry on."""


def _arithmetic(operation: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    def forwards(self: "Index", other: object) -> "Index":
        return Index(operation(self.expression, expression_of(other)))

    def backwards(self: "Index", other: object) -> "Index":
        return Index(operation(expression_of(other), self.expression))

    return forwards, backwards


class Index:
    """Stands for any n, or for a value that is computed from it."""

    def __init__(self, expression: Any) -> None:
        self.expression = expression

    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __pow__, __rpow__ = _arithmetic(operator.pow)

    def _refuse(self, *arguments: object) -> NoReturn:
        raise Opaque

    __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = __hash__ = __bool__ = _refuse
    __index__ = __int__ = __float__ = __str__ = __repr__ = __format__ = __getattr__ = _refuse
    # `isinstance(n, int)` asks for this.
    __class__ = property(_refuse)


def expression_of(value: Any) -> Any:
    if type(value) is Index:
        return value.expression
    if not isinstance(value, Rational):
        raise Opaque
    return sympy.Rational(value.numerator, value.denominator)


def traced(formula: Callable[[Any], object], n: Any) -> Any:
    """The formula as an expression in the symbol n, or None."""
    try:
        value = formula(Index(n))
    except (Opaque, Exception):
        return None
    return value.expression if type(value) is Index else None
