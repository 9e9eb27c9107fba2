"""Trying a user's function on a few short words, in a copy of it whose comparisons and truth tests are watched.

Python calls a list unequal to a number, and a method true, without a word. No object of pam's takes part in that.
"""

import ast
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from contextlib import suppress
from copy import deepcopy
from numbers import Number
from types import CodeType, FunctionType
from typing import Any

from pam import slips, sources
from pam.combinatorics.words import Word

_KINDS: list[tuple[Any, str]] = [
    (Number, "a number"),
    (str, "text"),
    (list, "a list"),
    (range, "a range"),
    (tuple, "a word or a tuple"),
]
_KINDS += [(Set, "a set"), (Mapping, "a dict"), (Iterator, "a generator"), (type(None), "None")]
_OPERATORS = {ast.Eq: "==", ast.NotEq: "==", ast.In: "in", ast.NotIn: "in", ast.Is: "is", ast.IsNot: "is"}


def rehearse(function: object, cases: Iterable[Any]) -> None:
    """Refuse the function if some comparison or truth test in it is senseless each time that it is reached."""
    stage = _Stage()
    twin = stage.twin(function)
    with suppress(Exception):  # the set's own condition may not be written for such short words
        for case in cases if twin is not function else ():
            with suppress(Exception):  # the real run reports it
                twin(case)
    for (place, _), flaws in stage.flaws.items():
        if all(flaws):
            slips.refuse(f"in `{place}`, {flaws[0]}")


class _Stage:
    def __init__(self) -> None:
        #: For each watched expression, what was wrong each time, or None.
        self.flaws: dict[tuple[str, str], list[str | None]] = defaultdict(list)
        self._twins: dict[object, Any] = {}

    def twin(self, function: Any) -> Any:
        """The watched copy of one of the author's functions, with copies of its helpers; or the same object."""
        if not isinstance(function, FunctionType) or not sources.is_authors(function.__code__.co_filename):
            return function
        if function not in self._twins:
            self._twins[function] = function
            with suppress(SyntaxError, ValueError):  # it has a `nonlocal`, or a variable that is not set yet
                self._twins[function] = self._copy(function)
        return self._twins[function]

    def _copy(self, function: FunctionType) -> Any:
        definition, code = sources.definition_of(function), function.__code__
        if definition is None or hasattr(function, "__wrapped__"):
            return function
        cells = (cell.cell_contents for cell in function.__closure__ or ())
        visible = {**function.__globals__, **dict(zip(code.co_freevars, cells, strict=True))}
        for name in {node.id for node in ast.walk(definition) if isinstance(node, ast.Name)} & visible.keys():
            if isinstance(visible[name], Iterator) and name not in code.co_varnames and "next" not in code.co_names:
                self.flaws[name, "named"].append("a generator is used up by the first word: make it a list")
                return lambda *arguments: None
            visible[name] = self.twin(visible[name])
        watched = _Watching().visit(deepcopy(definition))
        module = ast.Module([ast.Expr(watched) if isinstance(watched, ast.Lambda) else watched], [])
        constants = compile(ast.fix_missing_locations(module), "<string>", "exec").co_consts
        own = [one for one in constants if isinstance(one, CodeType) and one.co_name == code.co_name][-1]
        watchers = {"__compared__": self._compared, "__tested__": self._tested, "__dropped__": self._dropped}
        twin = FunctionType(own, visible | watchers)
        twin.__defaults__, twin.__kwdefaults__ = function.__defaults__, function.__kwdefaults__
        return twin

    def _compared(self, place: str, operator: str, one: Any, other: Any, compare: Callable[[Any, Any], Any]) -> Any:
        self.flaws[place, "compared"].append(_flaw_of(operator, one, other, place))
        return compare(one, other)

    def _dropped(self, place: str, value: Any) -> None:
        is_word = type(value) is Word
        self.flaws[place, "dropped"].append("a word never changes, and the new one is thrown away" if is_word else None)

    def _tested(self, place: str, value: Any) -> Any:
        flaw = None
        if _kind(value) == "a function":
            flaw = "a function is always true: call it"
        elif isinstance(value, Iterator):
            flaw = "a generator is always true: put all(…) or any(…) around it"
        self.flaws[place, "tested"].append(flaw)
        return value


def _kind(value: object) -> str | None:
    if callable(value) and not isinstance(value, type) and type(value).__name__.endswith(("function", "method")):
        return "a function"
    if getattr(value, "free_symbols", None):
        return "an expression with a symbol in it"
    if type(value).__name__.endswith("Trace"):
        return "a trace"
    return next((name for kind, name in _KINDS if isinstance(value, kind)), None)


def _flaw_of(operator: str, one: Any, other: Any, place: str) -> str | None:
    if operator == "is" and _kind(one) == "a function" and isinstance(other, bool):
        return "a function is neither True nor False: call it"
    if operator == "is":
        has_values = isinstance(one, tuple | list) and isinstance(other, tuple | list)
        return "`is` asks whether two objects are one: write == or !=" if has_values else None
    if operator == "in":
        if not isinstance(other, list | tuple | Set | range | Mapping) or not other:
            return None
        flaws = [_flaw_of("==", one, member, place) for member, _ in zip(other, range(20), strict=False)]
        if type(other) is Word and all(flaws):
            return "`in` looks for one letter of a word: write it as a number; for a pattern, write contains(…)"
        return flaws[0] if all(flaws) else None
    kinds = _kind(one), _kind(other)
    if kinds == ("None", "None") and "None" not in place:
        return "both sides are None: a method such as .sort() or .reverse() of a list returns nothing"
    if None in kinds or "None" in kinds or kinds[0] == kinds[1] != "a generator":
        return None
    remedy = f": write Word({other!r})" if type(one) is Word and isinstance(other, str | int) else ""
    remedy = ": put Word(…) around the list" if type(one) is Word and isinstance(other, list) else remedy
    return f"{kinds[0]} is never equal to {kinds[1]}{remedy}"


class _Watching(ast.NodeTransformer):
    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        place, operator = ast.unparse(node), _OPERATORS.get(type(node.ops[0]))
        self.generic_visit(node)
        if len(node.ops) > 1 or operator is None:
            return node
        compare: Any = ast.parse("lambda a, b: a == b", mode="eval").body
        compare.body.ops = node.ops
        return _call("__compared__", ast.Constant(place), ast.Constant(operator), node.left, *node.comparators, compare)

    def visit_Expr(self, node: ast.Expr) -> ast.AST:
        place = ast.unparse(node)
        is_a_call = isinstance(node.value, ast.Call)
        self.generic_visit(node)
        is_watched = is_a_call and not re.search(r"\.(pop|popleft|setdefault|member|exists)\(", place)
        return ast.Expr(_call("__dropped__", ast.Constant(place), node.value)) if is_watched else node

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.AST:
        # `f or g` may be choosing a function, so only a test beside a comparison or a call is watched.
        is_a_question = any(isinstance(value, ast.Compare | ast.Call | ast.UnaryOp) for value in node.values)
        node.values = [self._tested(value) if is_a_question else self.visit(value) for value in node.values]
        return node

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        node.operand = self._tested(node.operand) if isinstance(node.op, ast.Not) else self.visit(node.operand)
        return node

    def _branching(self, node: ast.If | ast.IfExp) -> ast.AST:
        place = ast.unparse(node.test)
        self.generic_visit(node)
        node.test = _call("__tested__", ast.Constant(place), node.test)
        return node

    visit_If = visit_IfExp = _branching

    def _tested(self, node: ast.expr) -> ast.expr:
        place = ast.unparse(node)
        return _call("__tested__", ast.Constant(place), self.visit(node))


def _call(name: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(ast.Name(name, ast.Load()), list(arguments), [])
