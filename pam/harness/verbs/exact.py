"""Statements that a finite computation settles."""

import ast
import re
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from pam import slips, sources
from pam.harness.checking.inquiry import Inquiry, require_label
from pam.harness.evidence.failures import Inconclusive
from pam.harness.guards import numbers
from pam.harness.guards.values import contrast, same, settled
from pam.harness.show import show

K = TypeVar("K")


def example(inquiry: Inquiry, what: str, actual: object, stated: object = True) -> None:
    """A computed value is the stated one. A word may be stated as a string."""
    require_label(what)
    if (actual is None or stated is None) and not (stated is None and _wrote_none(inquiry)):
        slips.refuse("a value is None: add a `return`, or write None itself as the stated value")
    found, stated = settled(actual), settled(stated)
    if isinstance(found, bool) and _compares_expressions(inquiry):
        slips.refuse("== and != compare how SymPy expressions are written: use check.identity")
    if not same(found, stated):
        inquiry.fail({"case": what}, "this is false" if stated is True else contrast("it", found, stated))
    inquiry.settle(what=what)


def _wrote_none(inquiry: Inquiry) -> bool:
    """Whether the call of the verb spells out None, as against passing on what some function forgot to return."""
    call = sources.running(inquiry.callers[0]) if inquiry.callers else None
    return call is None or any(isinstance(node, ast.Constant) and node.value is None for node in ast.walk(call))


def _compares_expressions(inquiry: Inquiry) -> bool:
    """Whether an argument of the verb is an == or != that names a symbol, and neither expands nor evaluates."""
    call = sources.running(inquiry.callers[0]) if inquiry.callers else None
    for argument in getattr(call, "args", ()):
        if isinstance(argument, ast.Compare) and isinstance(argument.ops[0], ast.Eq | ast.NotEq):
            visible = {**inquiry.callers[0].f_globals, **inquiry.callers[0].f_locals}
            sides = [list(ast.walk(side)) for side in (argument.left, *argument.comparators)]
            plain = [node for nodes in sides if not any(isinstance(n, ast.Call) for n in nodes) for node in nodes]
            values = [visible.get(node.id) for node in plain if isinstance(node, ast.Name)]
            is_open = any(numbers.is_symbolic(value) and getattr(value, "free_symbols", None) for value in values)
            if is_open and not re.search(
                r"expand|simplify|factor|cancel|subs|series|diff|coeff", ast.unparse(argument)
            ):
                return True
    return False


def table(inquiry: Inquiry, stated: Mapping[K, object], compute: Callable[[K], object]) -> None:
    """Each row is as stated. A counterexample names all the rows that are not."""
    if not isinstance(stated, Mapping):
        slips.refuse(f"a table is a dict from each row's key to its value, not a {type(stated).__name__}")
    if not stated:
        raise Inconclusive("nothing checked: the table is empty")
    computed = {key: settled(compute(key)) for key in stated}
    if all(value is None for value in computed.values()):
        slips.refuse("the function only ever returned None: add a `return`")
    printed = {key: settled(value) for key, value in stated.items()}
    wrong = [key for key in stated if not same(computed[key], printed[key])]
    if wrong:
        details = (contrast(f"the entry for {show(key)}", computed[key], printed[key]) for key in wrong)
        inquiry.fail({"case": ", ".join(map(str, wrong))}, "; ".join(details))
    inquiry.settle(len(stated), what="each entry of the table")


def identity(inquiry: Inquiry, what: str, left: Any, right: Any) -> None:
    """Two SymPy expressions are equal. They fail only at values that their symbols' assumptions allow."""
    require_label(what)
    from pam.algebra.sums import added_up, has_sums

    left, right = added_up(numbers.exact(left)), added_up(numbers.exact(right))
    numbers.require_distinct_names(left, right)
    is_exact = not has_sums(left - right)
    bound = inquiry.bound(None)
    point, tried = (numbers.difference_at(left, right), 0) if is_exact else numbers.difference_up_to(left, right, bound)
    if point is not None:
        at = ", ".join(f"{symbol} = {show(value)}" for symbol, value in point.items())
        inquiry.fail({"case": what}, f"the two sides differ at {at}" if at else "the two sides differ")
    if is_exact:
        inquiry.settle(what=what)
    else:
        inquiry.scope("integers", bound).terms = tried
