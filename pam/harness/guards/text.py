"""Slips that only the text of a claim shows: Python runs them without a word, and no object of pam's takes part."""

import ast
import re
from collections.abc import Iterable, Iterator

from pam import slips, sources

_JOINED = re.compile(r"""(["'])[0-9_]+\1\s*["'][0-9_]""")
_ADDING = ("add", "append", "extend", "update")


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
        case ast.Compare(comparators=[ast.BinOp(op=ast.BitAnd() | ast.BitOr()), _, *_]):
            yield "& and | bind more tightly than a comparison: write `and`, `or`, or put brackets around each side"
        case ast.Compare(ops=[ast.Is() | ast.IsNot()], comparators=[ast.Call(func=ast.Name(id="Word"))]):
            yield "`is` asks whether two objects are one: write == or !="
        case ast.BoolOp(op=ast.Or(), values=[ast.Compare(), *others]) if any(map(_is_always_true, others)):
            yield "what follows `or` is always true: repeat the comparison, or write `in (…)`"
        case ast.BinOp(op=ast.BitXor(), left=left, right=right) if _is_a_number(left) or _is_a_number(right):
            yield "^ is no power in Python: write **"
        case ast.BinOp(op=ast.FloorDiv(), left=ast.Constant(value=1)):
            yield "1 // … is 0: multiply first and divide last, or use Fraction"
        case ast.For(body=[_, *_, ast.Return(value=ast.expr())]):
            yield "this loop returns in its first turn: is the last `return` indented too far?"
        case ast.Compare(left=ast.Call(func=ast.Attribute(attr="of_length" | "up_to")), ops=[ast.Eq() | ast.NotEq()]):
            yield "this compares two generators, which are never equal: use .count(n), or check.same_set"
        case ast.Call(func=ast.Name(id="bool"), args=[ast.GeneratorExp()]):
            yield "a generator is always true: write all(…) or any(…)"
        case ast.Call() if _is_called(node, "Piecewise") and any(map(_is_pythons_equality, node.args)):
            yield "== on a symbol is False at once: write Eq(n, 1)"
        case ast.Call(func=ast.Attribute(attr="for_all" | "equivalent" | "where" | "exists")) if flaw := _of_predicates(
            node
        ):
            yield flaw
        case ast.For(body=body, orelse=[]) if all(map(_only_overwrites, body)) and not _carries_over(body):
            yield "each turn of this loop overwrites the last: is the check after it indented too little?"
        case ast.If() | ast.IfExp() | ast.GeneratorExp() | ast.ListComp() if any(map(_is_a_full_list, _tests(node))):
            yield "a list that is not empty is always true: take the square brackets away"
        case ast.Compare(left=left, comparators=others) if any(map(_changes_a_copy, (left, *others))):
            yield "a list's .sort() and .reverse() return None: write sorted(…), or [::-1]"
        case ast.Assert(test=ast.GeneratorExp() | ast.Lambda() | ast.ListComp(elt=ast.Compare())):
            yield "this assert holds whatever its items are: put all(…) around them"
        case ast.Call(func=ast.Name(id="len"), args=[ast.ListComp(elt=ast.Compare())]):
            yield "len counts the false items too: write sum(…)"
        case ast.Assert(msg=ast.Constant(value=int())):
            yield "what follows the comma of an assert is only its message: write =="
        case ast.Compare(
            left=ast.Attribute(attr="count" | "counts" | "stack" | "inverse"), comparators=[ast.Constant(value=int())]
        ):
            yield "a method is never equal to a number: call it"
        case ast.BoolOp(op=ast.Or(), values=[ast.Subscript(slice=ast.Constant() | ast.UnaryOp()), ast.Compare()]):
            yield "a letter is always true: write the comparison before `or` out in full"
        case ast.For(body=[ast.Return(value=ast.Compare() | ast.BoolOp())]):
            yield "this loop returns in its first turn: write all(…) or any(…)"
        case ast.Call(func=ast.Name(id="bool"), args=[ast.Call(func=ast.Name(id="filter" | "map" | "zip"))]):
            yield "a generator is always true: write all(…) or any(…)"
        case ast.Call(args=[ast.BinOp(op=ast.Div(), left=ast.Constant(value=int()))]) if _is_called(node, "Fraction"):
            yield "/ rounds before Fraction sees it: write Fraction(a, b)"
        case ast.BinOp(op=ast.Div(), left=ast.BinOp(op=ast.Pow(), right=ast.Constant(value=1))):
            yield "** binds more tightly than /: write sqrt(…)"
        case ast.FunctionDef() if name := _changed_default(node):
            yield f"the default of {name} is kept from one call to the next: make it inside the function"
        case ast.If(body=body) | ast.For(body=body) | ast.FunctionDef(body=body) if any(map(_undoes, body, body[1:])):
            yield "the first assignment loses a value: swap with `a, b = b, a`"
        case ast.Assert(test=ast.Tuple(elts=[_, *_])):
            yield "an assert of a tuple always holds: take the brackets away"
        case ast.Expr(value=ast.Attribute()):
            yield "this names something and does nothing with it: call it, or add a `return`"
        case ast.Expr(value=value) if _has_no_effect(value):
            yield "this value is thrown away: add a `return`, an `assert` or an =; a generator needs a `for` loop"
        case ast.Call(func=ast.Attribute(attr="all" | "any"), args=[ast.GeneratorExp()]):
            yield "NumPy takes any generator for true: use Python's own all(…) or any(…)"
        case ast.Compare(
            left=ast.Call(func=ast.Name(id="Eq") | ast.Attribute(attr="Eq")), ops=[ast.Is() | ast.IsNot()]
        ):
            yield "SymPy's Eq is neither True nor False: use check.identity"
        case ast.Call(func=ast.Name(id="len"), args=[ast.List(elts=[ast.Call()])]):
            yield "a list of one item has length 1: take the square brackets away"
        case ast.Call(func=ast.Name(id="all" | "any"), args=[ast.GeneratorExp(elt=item) | ast.ListComp(elt=item)]) if (
            isinstance(item, ast.GeneratorExp | ast.Lambda | ast.List | ast.Tuple)
        ):
            yield "each item here is true whatever it holds: take its brackets away, or put all(…) around it"
        case ast.ListComp() | ast.GeneratorExp() | ast.For() if any(map(_is_a_written_word, _ranges(node))):
            yield 'this goes through the digits of one pattern: write ["123"], or ("123",) with a comma'
        case ast.ListComp(elt=ast.Lambda() as function) | ast.DictComp(value=ast.Lambda() as function) if (
            late := _bound_late(function, node.generators)
        ):
            yield f"each of these functions sees only the last {late}: write `lambda p, {late}={late}: …`"
        case ast.BoolOp(values=values) if any(map(_is_a_written_word, values)):
            yield "`and` and `or` do not join patterns or words: put commas between them, or repeat the comparison"
        case ast.Constant(value=str()) if _JOINED.match(sources.text_of(file, node)):
            yield "two patterns have no comma between them, so Python joins them into one"


def _changed_default(function: ast.FunctionDef) -> str | None:
    """A parameter whose default is a list or a set that the function adds to."""
    defaults = zip(reversed(function.args.args), reversed(function.args.defaults), strict=False)
    mutable = {parameter.arg for parameter, default in defaults if ast.unparse(default) in ("[]", "set()")}
    changes = (node for node in ast.walk(function) if isinstance(node, ast.Attribute) and node.attr in _ADDING)
    return next((name for node in changes if (name := getattr(node.value, "id", "")) in mutable), None)


def _undoes(first: ast.stmt, second: ast.stmt) -> bool:
    """Whether they are a = b and b = a."""
    if not isinstance(first, ast.Assign) or not isinstance(second, ast.Assign):
        return False
    one, other = ([ast.unparse(side) for side in (step.targets[0], step.value)] for step in (first, second))
    return one == other[::-1]


def _only_overwrites(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Assign) and all(isinstance(target, ast.Name) for target in statement.targets)


def _carries_over(body: list[ast.stmt]) -> bool:
    """Whether a turn reads what the last one set, or calls a verb."""
    pending = {target.id for statement in body for target in statement.targets}  # type: ignore[attr-defined]
    for statement in body:
        names = [node for node in ast.walk(statement) if isinstance(node, ast.Name)]
        if any(isinstance(name.ctx, ast.Load) and name.id in (*pending, "check", "next") for name in names):
            return True
        pending -= {name.id for name in names}
    return False


def _tests(node: ast.If | ast.IfExp | ast.GeneratorExp | ast.ListComp) -> list[ast.expr]:
    if isinstance(node, ast.If | ast.IfExp):
        return [node.test]
    return [test for loop in node.generators for test in loop.ifs]


def _is_a_full_list(node: ast.expr) -> bool:
    return isinstance(node, ast.List | ast.Tuple) and any(not isinstance(item, ast.Starred) for item in node.elts)


def _changes_a_copy(node: ast.expr) -> bool:
    match node:
        case ast.Call(func=ast.Attribute(value=ast.Call(func=ast.Name(id="list")), attr="sort" | "reverse")):
            return True
    return False


def _is_called(call: ast.Call, name: str) -> bool:
    return name in (getattr(call.func, "id", ""), getattr(call.func, "attr", ""))


def _is_pythons_equality(piece: ast.expr) -> bool:
    match piece:
        case ast.Tuple(elts=[_, ast.Compare(left=ast.Name(), ops=[ast.Eq() | ast.NotEq()])]):
            return True
    return False


def _of_predicates(call: ast.Call) -> str | None:
    """A slip in the predicates that a verb is given."""
    for argument in (*call.args, *(keyword.value for keyword in call.keywords if keyword.arg == "where")):
        match argument:
            case ast.BoolOp(op=ast.And(), values=values) if all(isinstance(v, ast.Name | ast.Lambda) for v in values):
                return "`and` keeps only the second function: write `lambda p: a(p) and b(p)`, or & for formulas"
            case ast.Lambda(args=ast.arguments(args=[own])) if not _is_called(call, "where") and _swaps(
                argument, own.arg
            ):
                return 'the word comes first and the pattern second, as in avoids(p, "231"); or write Word("231")'
    return None


def _swaps(function: ast.Lambda, word: str) -> bool:
    calls = (node for node in ast.walk(function) if isinstance(node, ast.Call) and len(node.args) == 2)
    asked = (call.args for call in calls if getattr(call.func, "id", "") in ("contains", "avoids"))
    return any(_is_a_written_word(first) and getattr(second, "id", "") == word for first, second in asked)


def _has_no_effect(node: ast.expr) -> bool:
    match node:
        case ast.Call(func=ast.Attribute(value=ast.Subscript(slice=ast.Slice()))):
            return True  # a slice is a copy
        case ast.Call() if _changes_a_copy(node):
            return True
        case ast.Call(func=ast.Name(id="map" | "filter" | "sorted" | "reversed")):
            return True
        case ast.Call(func=ast.Attribute(attr="where" | "among" | "subs" | "expand" | "simplify")):
            return True
        case ast.Tuple(elts=[ast.Call(), *_]) | ast.BinOp(left=ast.Constant(), right=ast.Constant()):  # 1/0 raises
            return False
        case ast.BoolOp(values=[*_, last]):
            return _has_no_effect(last)
        case ast.Constant(value=value):
            return isinstance(value, bool)
    return isinstance(node, ast.Compare | ast.BinOp | ast.UnaryOp | ast.GeneratorExp | ast.Lambda | ast.Tuple)


def _is_a_number(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) and type(node.value) is int and node.value > 1


def _is_always_true(node: ast.AST) -> bool:
    match node:
        case ast.Constant(value=int(number)):
            return bool(number) and number is not True
        case ast.Call(func=ast.Name(id="len"), args=[ast.Name()]):
            return True
    return False


def _ranges(node: ast.ListComp | ast.GeneratorExp | ast.For) -> list[ast.expr]:
    return [node.iter] if isinstance(node, ast.For) else [loop.iter for loop in node.generators]


def _bound_late(function: ast.Lambda, loops: list[ast.comprehension]) -> str | None:
    variables = {name.id for loop in loops for name in ast.walk(loop.target) if isinstance(name, ast.Name)}
    variables -= {argument.arg for argument in (*function.args.args, *function.args.kwonlyargs)}
    return next(
        (name.id for name in ast.walk(function.body) if isinstance(name, ast.Name) and name.id in variables), None
    )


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
