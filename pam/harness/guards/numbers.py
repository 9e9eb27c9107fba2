"""Equality of numbers and of SymPy expressions. Where it cannot be decided, there is no verdict."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import islice, product
from numbers import Integral, Rational
from typing import Any

from pam import slips
from pam.errors import InputError
from pam.harness.evidence.failures import Inconclusive

#: A float holds every whole number below this.
_EXACT_FLOATS = 2**53
#: Floats that are further apart than this, relatively, do not differ by rounding.
_CLEARLY_APART = 1e-6
_FLOATS = "use //, Fraction or SymPy's exact numbers in place of / and floats"
_INDICES = ("n", "m", "k", "i", "j", "h", "r", "s")


def is_symbolic(value: object) -> bool:
    return type(value).__module__.startswith("sympy")


def equal(found: Any, stated: Any) -> bool:
    if is_symbolic(found) or is_symbolic(stated):
        return difference_at(exact(found), exact(stated)) is None
    if isinstance(found, Rational) and isinstance(stated, Rational):
        if found != stated and (_is_rounded(found, stated) or _is_rounded(stated, found)):
            raise Inconclusive(f"{found} and {stated} differ only as a rounded float would: {_FLOATS}")
        return found == stated
    size = max(1, abs(found), abs(stated))
    if found == stated and size < _EXACT_FLOATS:
        return True
    if abs(complex(found) - complex(stated)) > _CLEARLY_APART * float(size):
        return False
    raise Inconclusive(f"floats cannot decide whether {found} is {stated}: {_FLOATS}")


def _is_rounded(one: Rational, other: Rational) -> bool:
    """Whether the first may be the second, passed through a float and back."""
    if not isinstance(one, Integral) or not _EXACT_FLOATS // 1000 < abs(int(one)) < 1e300:
        return False
    return float(one) == int(one) and abs(Fraction(other) / int(one) - 1) < 1e-13


def exact(value: Any) -> Any:
    """A SymPy expression, with each float that is plainly a fraction, such as 1/2, as that fraction."""
    import sympy

    if isinstance(value, str):
        raise InputError("give a SymPy expression, not a string")
    expression = sympy.sympify(value, strict=True)
    if isinstance(expression, sympy.Poly):
        expression = expression.as_expr()
    if not isinstance(expression, sympy.Expr):
        hint = ": give the two sides, with a comma in place of ==" if isinstance(value, bool) else ""
        slips.refuse(f"expected a number or a SymPy expression, not {type(value).__name__}{hint}")
    fractions = {}
    for number in expression.atoms(sympy.Float):
        fraction = Fraction(float(number)).limit_denominator(1000)
        if float(fraction) != float(number) or abs(fraction) >= _EXACT_FLOATS // 1000**2:
            raise Inconclusive(f"the float {number} is not exact: {_FLOATS}")
        fractions[number] = sympy.Rational(fraction)
    return expression.xreplace(fractions)


def formula(stated: Any, *variables: str) -> Callable[..., Any]:
    """A function as it is, or the function that a SymPy expression in those variables defines."""
    if callable(stated) and not getattr(stated, "is_Atom", False) and not getattr(stated, "is_Poly", False):
        function: Callable[..., Any] = stated
        names = getattr(getattr(function, "__code__", None), "co_varnames", ())[: len(variables)]
        if len(variables) == 2 and names[:1] == variables[1:] and names[1:] in (("n",), ("m",)):
            slips.refuse(f"the formula takes {' and then '.join(variables)}, not {' and then '.join(names)}")
        return function
    if not is_symbolic(stated):
        slips.refuse(f"expected a function of {' and '.join(variables)}, not {type(stated).__name__}")
    from pam.algebra.sums import value_at

    expression = exact(stated)
    symbols = {symbol.name: symbol for symbol in expression.free_symbols}
    require_distinct_names(expression)
    if len(variables) == len(symbols) == 1 and not {"t", "x", "z"} & symbols.keys():
        symbols = dict(zip(variables, symbols.values(), strict=True))
    if stray := sorted(symbols.keys() - set(variables)):
        slips.refuse(f"the formula is in {stray[0]}, not {' and '.join(variables)}: is it a generating_function?")

    def at(*values: int) -> Any:
        point = {symbols[name]: value for name, value in zip(variables, values, strict=True) if name in symbols}
        return value_at(expression, point)

    return at


def require_distinct_names(*expressions: Any) -> None:
    symbols = set().union(*(expression.free_symbols for expression in expressions))
    if len({symbol.name for symbol in symbols}) < len(symbols):
        raise InputError("there are two symbols with one name, which SymPy tells apart: make each symbol once")


def difference_at(left: Any, right: Any) -> dict[Any, Any] | None:
    """None if two SymPy expressions are equal; otherwise values of their symbols at which they differ."""
    import sympy

    from pam.algebra.sums import added_up, has_sums, value_at

    if left.is_Rational and right.is_Rational:
        return None if equal(Fraction(left.p, left.q), Fraction(right.p, right.q)) else {}
    difference = value_at(left - right, {}) if not (left - right).free_symbols else added_up(left - right)
    if difference.has(sympy.nan, sympy.zoo):
        raise Inconclusive("a formula has no value here: it divides by zero")
    if not has_sums(difference):
        difference = difference.doit()
    if sympy.expand(sympy.together(difference).as_numer_denom()[0]) == 0:
        return None
    for point in _points(sorted(difference.free_symbols, key=str)):
        if _differs(difference, point):
            return point
    if has_sums(difference):
        raise Inconclusive("a sum with symbolic limits is compared only by check.identity or check.same_terms")
    if sympy.simplify(difference) == 0 or (difference.is_number and difference.equals(0)):
        return None
    raise Inconclusive(f"SymPy could not settle whether {left!s:.60} = {right!s:.60}; try check.same_terms")


def difference_up_to(left: Any, right: Any, bound: int) -> tuple[dict[Any, Any] | None, int]:
    """For sums with symbolic limits: the least whole numbers in those limits at which the sides differ, if any; and
    how many were tried.
    """
    import sympy

    from pam.algebra.sums import value_at

    difference = left - right
    limits = (
        limit for total in difference.atoms(sympy.Sum, sympy.Product) for _, *ends in total.limits for limit in ends
    )
    indices = sorted(set().union(*(limit.free_symbols for limit in limits)) & difference.free_symbols, key=str)
    ranges = [[k for k in range(bound + 1) if sympy.check_assumptions(k, index)] for index in indices]
    points = sorted(product(*(values[: 2 + bound // len(indices) ** 2] for values in ranges)), key=sum)
    for values in points:
        point = dict(zip(indices, values, strict=True))
        value = value_at(difference, point)
        if not value.has(sympy.nan, sympy.zoo) and (rest := difference_at(value, sympy.S.Zero)) is not None:
            return point | rest, len(points)
    return None, len(points)


def _differs(difference: Any, point: dict[Any, Any]) -> bool:
    from pam.algebra.sums import value_at

    value = value_at(difference, point)
    return bool(value.is_finite and value.equals(0) is False)


def _points(symbols: list[Any]) -> Iterator[dict[Any, Any]]:
    """Values that the symbols' assumptions allow: small whole numbers for an index, and otherwise values near 0."""
    import sympy

    choices = []
    for place, symbol in enumerate(symbols):
        near_0 = [sympy.Rational(sign, scale + place) for sign in (1, -1) for scale in (10, 13, 100)]
        whole = [sympy.Integer(sign * k) for sign in (1, -1) for k in range(1, 7)]
        candidates = whole if symbol.is_integer or symbol.name in _INDICES else [*near_0, *whole]
        allowed = [value for value in candidates if sympy.check_assumptions(value, symbol)]
        choices.append(allowed[: 3 if allowed and not allowed[0].is_integer else 6])
    return (dict(zip(symbols, values, strict=True)) for values in islice(product(*choices), 40))
