"""Slips that only the text of a claim shows: Python runs them without a word, and no object of pam's takes part."""

import ast
import re
from collections.abc import Iterable, Iterator

from pam import slips, sources

_JOINED = re.compile(r"""(["'])[0-9_]+\1\s*["'][0-9_]""")


def refuse_slips(functions: Iterable[object]) -> None:
    """In these functions, and in the helpers that they name."""
    for file, node in sources.nodes_behind(functions):
        for message in _slips(node, file):
            slips.refuse(f"line {node.lineno}: {message}")


def _slips(node: ast.AST, file: str) -> Iterator[str]:
    match node:
        case ast.UnaryOp(op=ast.Invert(), operand=operand) if _is_a_truth_value(operand):
            yield "~ turns True into −2, which is true too: write `not`"
        case ast.Compare(ops=[_, _, *_] as operators) if len({_is_membership(operator) for operator in operators}) > 1:
            yield "Python chains `in` with a comparison: write (p in A) == (p in B)"
        case ast.Compare(ops=[ast.Is() | ast.IsNot()], comparators=[ast.Call(func=ast.Name(id="Word"))]):
            yield "`is` asks whether two objects are one: write == or !="
        case ast.BoolOp(values=values) if any(map(_is_a_written_word, values)):
            yield "`and` and `or` do not join patterns or words: put commas between them, or repeat the comparison"
        case ast.Constant(value=str()) if _JOINED.match(sources.text_of(file, node)):
            yield "two patterns have no comma between them, so Python joins them into one"


def _is_membership(operator: ast.cmpop) -> bool:
    return isinstance(operator, ast.In | ast.NotIn)


def _is_a_truth_value(node: ast.AST) -> bool:
    match node:
        case ast.Compare(ops=operators):
            return any(map(_is_membership, operators))
        case ast.Call(func=ast.Name(id="contains" | "avoids" | "all" | "any" | "bool" | "isinstance")):
            return True
        case ast.Call(func=ast.Attribute(attr="sorts" | "occurs_in" | "is_permutation" | "is_cayley")):
            return True
    return False


def _is_a_written_word(node: ast.AST) -> bool:
    return (
        isinstance(node, ast.Constant) and isinstance(node.value, str) and len(node.value) > 1 and node.value.isdigit()
    )


def compares_with_literals(functions: Iterable[object]) -> bool:
    """Whether they compare something with what looks like a word, but is text, a number or a list."""
    for _, node in sources.nodes_behind(functions):
        if isinstance(node, ast.Compare) and not isinstance(node.ops[0], ast.Lt | ast.LtE | ast.Gt | ast.GtE):
            sides = [node.left, *node.comparators]
            items = [item for side in sides for item in getattr(side, "elts", [side])]
            numbers = (item for item in items if isinstance(item, ast.Constant) and type(item.value) is int)
            has_list = any(isinstance(side, ast.List) and side.elts for side in sides)
            if has_list or any(map(_is_a_written_word, items)) or any(len(str(n.value)) > 3 for n in numbers):
                return True
    return False
