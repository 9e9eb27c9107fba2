"""Reading a Python formula in n as an expression, by calling it on an n that allows only arithmetic."""

import operator
from collections.abc import Callable
from numbers import Rational
from typing import Any, NoReturn

import sympy


class _Opaque(Exception):
    """The formula does something with n that no expression stands for."""


#: Each refusal of the trace under way, since the formula may catch it and carry on.
_refusals: list[_Opaque] = []


def _refuse(*arguments: object) -> NoReturn:
    _refusals.append(_Opaque())
    raise _refusals[-1]


def _expression_of(value: Any) -> Any:
    if type(value) is Index:
        return value.expression
    return sympy.Rational(value.numerator, value.denominator) if isinstance(value, Rational) else _refuse()


def _power(base: Any, exponent: Any) -> Any:
    """Only one that has an exact value for every n."""
    is_polynomial = exponent.is_Integer and exponent >= 0
    is_exponential = base.is_Rational and base != 0 and _rises_by_whole_steps(exponent)
    return base**exponent if is_polynomial or is_exponential else _refuse()


def _rises_by_whole_steps(expression: Any) -> bool:
    line = expression.as_poly(*expression.free_symbols) if expression.free_symbols else None
    return line is not None and line.degree() == 1 and line.domain.is_ZZ and bool(line.LC() > 0)


def _arithmetic(operation: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    def forwards(self: "Index", other: object) -> "Index":
        return Index(operation(self.expression, _expression_of(other)))

    def backwards(self: "Index", other: object) -> "Index":
        return Index(operation(_expression_of(other), self.expression))

    return forwards, backwards


class Index:
    """Stands for any n, or for a value that is computed from it."""

    def __init__(self, expression: Any) -> None:
        self.expression = expression

    def term_of(self, sequence: Callable[[Any], Any] | None) -> "Index":
        """The term at this index, of a sequence with a closed form."""
        return Index(sequence(self.expression)) if sequence and _rises_by_whole_steps(self.expression) else _refuse()

    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __pow__, __rpow__ = _arithmetic(_power)

    __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = __hash__ = __bool__ = _refuse
    __index__ = __int__ = __float__ = __str__ = __repr__ = __format__ = __getattr__ = _refuse
    __truediv__ = __rtruediv__ = __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = __neg__ = _refuse
    # `isinstance(n, int)` asks for this.
    __class__ = property(_refuse)


def traced(formula: Callable[[Any], object], n: Any) -> Any:
    """The formula as an expression in the symbol n, or None."""
    # No object can hide from `type`, and a handler could hide any other error.
    code = getattr(formula, "__code__", None)
    if code and not formula.__module__.startswith("pam.") and ("type" in code.co_names or code.co_exceptiontable):
        return None
    _refusals.clear()
    try:
        value = formula(Index(n))
    except Exception:
        return None
    return value.expression if type(value) is Index and not _refusals else None
