"""Finite sums and products, by adding the summands. SymPy's `doit` drops special cases, and signs an empty range."""

from typing import Any

import sympy

from pam.errors import PastLimit

_MOST_SUMMANDS = 100_000


def added_up(expression: Any) -> Any:
    """With each sum or product whose limits are numbers written out. An empty range gives 0, or 1."""
    if not expression.has(sympy.Sum, sympy.Product):
        return expression
    if not isinstance(expression, sympy.Sum | sympy.Product):
        return expression.func(*map(added_up, expression.args))
    *inner, (index, first, last) = expression.limits
    first, last = added_up(first), added_up(last)
    if not all(limit.is_number and limit.is_finite for limit in (first, last)):
        return expression
    indices = range(int(sympy.ceiling(first)), int(sympy.floor(last)) + 1)
    if len(indices) > _MOST_SUMMANDS:
        raise PastLimit(f"a sum has at most {_MOST_SUMMANDS:,} summands")
    body = expression.func(expression.function, *inner) if inner else expression.function
    join = sympy.Add if isinstance(expression, sympy.Sum) else sympy.Mul
    return join(*(added_up(body.subs(index, value)) for value in indices))


def value_at(expression: Any, point: dict[Any, Any]) -> Any:
    """Numbers go in first, so that only a sum with no end is left to SymPy."""
    return added_up(expression.subs(point)).doit()


def has_sums(expression: Any) -> bool:
    return bool(expression.has(sympy.Sum, sympy.Product))
