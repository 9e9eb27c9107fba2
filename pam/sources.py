"""What the text of a claim shows and its verbs cannot see: the loops around a call, bounds, and plain asserts.

Reading the text can only lower a claim's standing. It never makes one proved.
"""

import ast
import inspect
import linecache
import sysconfig
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache, partial
from itertools import islice
from pathlib import Path
from types import CodeType, FrameType, FunctionType, ModuleType

_PAM = Path(__file__).parent
_LIBRARIES = [Path(sysconfig.get_path(name)) for name in ("stdlib", "purelib", "platlib")]
_COMPREHENSIONS = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
#: A value that is computed with one of these stops at some length.
_BOUNDS = {"bound", "count", "counts", "of_length", "range", "terms", "up_to"}
#: Where a file is now, if its folder was renamed after its code was compiled and cached.
moved: dict[str, str] = {}


@lru_cache(maxsize=1024)
def _is_pams(file: str) -> bool:
    return Path(file).is_relative_to(_PAM) and not Path(file).is_relative_to(_PAM / "conjectures")


@lru_cache(maxsize=1024)
def is_authors(file: str) -> bool:
    """Whether the file is no part of pam or of a library."""
    path = Path(file)
    is_made = file.startswith("<frozen") or file == "<string>"  # as are the methods of a dataclass
    is_installed = any(map(path.is_relative_to, _LIBRARIES)) or not {"site-packages", "dist-packages"}.isdisjoint(
        path.parts
    )
    return not is_made and not _is_pams(file) and (path.is_relative_to(_PAM) or not is_installed)


def callers(frame: FrameType | None) -> list[FrameType]:
    """The frames of the claim and of its helpers, innermost first, that lead to a frame of pam."""
    frames = []
    while frame and (frame := frame.f_back) and not _is_pams(frame.f_code.co_filename):
        frames.append(frame)
    return [frame for frame in frames if is_authors(frame.f_code.co_filename)] or frames[:1]


def site_of(frames: list[FrameType]) -> tuple[str, ...]:
    return tuple(f"{frame.f_code.co_filename}:{frame.f_lineno}.{frame.f_lasti}" for frame in frames)


def loops_around(frames: list[FrameType], named: list[str]) -> list[str]:
    """The heads of the plain loops that are under way, such as `k in range(3, 6)`, unless the variable is `named`."""
    loops = (_loops(frame.f_code.co_filename, frame.f_code, frame.f_lasti) for frame in frames)
    return [head for heads in loops for variable, head in heads.items() if variable not in named]


@lru_cache(maxsize=1024)
def _loops(file: str, code: CodeType, instruction: int) -> dict[str, str]:
    loops: list[ast.For | ast.comprehension] = []
    heads = {}
    for node in _nodes_at(file, code, instruction):
        if isinstance(node, ast.While):
            heads["while"] = "the turns of a while loop"
        loops += [node] if isinstance(node, ast.For) else node.generators if isinstance(node, _COMPREHENSIONS) else []
    for loop in loops:
        variable, values = ast.unparse(loop.target), ast.unparse(loop.iter)
        is_checks = isinstance(loop.iter, ast.Call) and getattr(loop.iter.func, "attr", "") in ("each", "patterns")
        if not is_checks:
            heads[variable] = f"{variable} in {values}" if len(values) <= 50 else f"the listed values of {variable}"
    return heads


def stops_at_a_bound(frames: list[FrameType]) -> bool:
    """Whether the arguments of the calls under way come from listing or counting up to some length."""
    for frame in frames:
        names = _names_behind(frame.f_code.co_filename, frame.f_code, frame.f_lasti)
        visible = {**frame.f_globals, **frame.f_locals}
        helpers = _code_behind(visible.get(name) for name in names) if frame is frames[0] else ()
        if _BOUNDS & names.union(*(code.co_names for code in helpers)):
            return True
    return False


@lru_cache(maxsize=1024)
def _names_behind(file: str, code: CodeType, instruction: int) -> set[str]:
    """The names in the innermost call, and in whatever its function or the file assigns to those."""
    nodes = _nodes_at(file, code, instruction)
    functions = [node for node in nodes if isinstance(node, ast.FunctionDef)]
    statements = [*_tree(file).body, *(node for function in functions[:1] for node in ast.walk(function))]
    assignments = [node for node in statements if isinstance(node, ast.Assign | ast.AugAssign | ast.AnnAssign)]
    calls = [node for node in nodes if isinstance(node, ast.Call)]
    names = _names_in(calls[-1]) if calls else set()
    for _ in assignments:
        names = names.union(*(_names_in(node) for node in assignments if names & _names_in(node, ast.Store)))
    return names


def _names_in(tree: ast.AST, use: type = ast.Load) -> set[str]:
    nodes = (node for node in ast.walk(tree) if isinstance(node, ast.Name | ast.Attribute))
    return {node.id if isinstance(node, ast.Name) else node.attr for node in nodes if isinstance(node.ctx, use)}


def has_assert(values: Iterable[object]) -> bool:
    """Whether one of the functions, or a helper that it names, has an `assert`."""
    return any(isinstance(node, ast.Assert) for _, node in nodes_behind(values))


def nodes_behind(values: Iterable[object]) -> Iterator[tuple[str, ast.stmt | ast.expr]]:
    """Each statement and expression of the functions and of their helpers, with its file."""
    lines: dict[str, set[int | None]] = {}
    for code in _code_behind(values):
        lines.setdefault(code.co_filename, set()).update(line for _, _, line in code.co_lines())
        lines[code.co_filename].add(getattr(_definition(code.co_filename, code), "lineno", None))
    return ((file, node) for file, own in lines.items() for node in _nodes(file) if node.lineno in own)


def text_of(file: str, node: ast.expr) -> str:
    lines = linecache.getlines(moved.get(file, file))[node.lineno - 1 : node.end_lineno]
    return "".join(lines).encode()[node.col_offset :].decode()


def running(frame: FrameType) -> ast.stmt | ast.expr | None:
    """The innermost statement or expression that the frame is carrying out, if its source is there."""
    return next(reversed(_nodes_at(frame.f_code.co_filename, frame.f_code, frame.f_lasti)), None)


def definition_of(function: object) -> ast.FunctionDef | ast.Lambda | None:
    code = getattr(function, "__code__", None)
    return _definition(code.co_filename, code) if isinstance(code, CodeType) else None


@lru_cache(maxsize=1024)
def _definition(file: str, code: CodeType) -> ast.FunctionDef | ast.Lambda | None:
    """Of several lambdas on one line, it is the innermost whose body holds all the code's places."""
    places = [(line, column) for line, _, column, end in code.co_positions() if line and column is not None and end]
    found = None
    for node in _nodes(file):
        if isinstance(node, ast.FunctionDef) and node.name == code.co_name:
            if min([node.lineno, *(part.lineno for part in node.decorator_list)]) == code.co_firstlineno:
                return node
        elif isinstance(node, ast.Lambda) and (code.co_name, code.co_firstlineno) == ("<lambda>", node.lineno):
            start, end = (node.body.lineno, node.body.col_offset), (node.body.end_lineno, node.body.end_col_offset)
            if places and all(start <= place < end for place in places):
                found = node
    return found


@lru_cache(maxsize=256)
def _nodes(file: str) -> list[ast.stmt | ast.expr]:
    return [node for node in ast.walk(_tree(file)) if isinstance(node, ast.stmt | ast.expr)]


@lru_cache(maxsize=256)
def asserts_in(file: str) -> list[ast.Assert]:
    return [node for node in ast.walk(_tree(file)) if isinstance(node, ast.Assert)]


def _code_behind(values: Iterable[object]) -> Iterator[CodeType]:
    """The author's code that these functions, classes and objects could run."""
    waiting, seen = list(values), {}
    while waiting:
        value = waiting.pop()
        if id(value) in seen:
            continue
        seen[id(value)] = value
        if isinstance(value, FunctionType) and is_authors(value.__code__.co_filename):
            codes = list(_with_inner(value.__code__))
            yield from codes
            waiting += _named_by(value, {name for code in codes for name in code.co_names})
        elif isinstance(value, type):
            is_own = is_authors(getattr(inspect.getmodule(value), "__file__", None) or str(_PAM))
            waiting += [*vars(value).values(), *value.__bases__] if is_own else []
        elif isinstance(value, partial):
            waiting.append(value.func)
        elif inspect.ismethod(value):
            waiting += [value.__func__, value.__self__]
        else:
            waiting += [type(value), inspect.getattr_static(value, "__wrapped__", None)]


def _named_by(function: FunctionType, names: set[str]) -> list[object]:
    named = [function.__globals__.get(name) for name in names]
    named += [vars(module).get(name) for module in named if isinstance(module, ModuleType) for name in names]
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # it is empty
            named.append(cell.cell_contents)
    return [*named, *(function.__defaults__ or ())]


def _with_inner(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _with_inner(constant)


@lru_cache(maxsize=4096)
def _nodes_at(file: str, code: CodeType, instruction: int) -> list[ast.stmt | ast.expr]:
    """The statements and expressions that hold the instruction, outermost first."""
    line, last_line, column, end = next(islice(code.co_positions(), instruction // 2, None))
    start, stop = (line or 0, 1 << 30 if column is None else column), (last_line or 0, end or 0)
    return [n for n in _nodes(file) if (n.lineno, n.col_offset) <= start and stop <= (n.end_lineno, n.end_col_offset)]


@lru_cache(maxsize=256)
def _tree(file: str) -> ast.Module:
    try:
        return ast.parse("".join(linecache.getlines(moved.get(file, file))))
    except SyntaxError:  # a notebook's cell, say
        return ast.parse("")
