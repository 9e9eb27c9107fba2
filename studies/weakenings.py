"""Weaken the kernel in one place at a time, and write reports/kernel.md. Run it with `make mutants`.

A weakening that no test notices needs a new test, or a reason in weakenings.tsv. pytest loads this file as a plugin,
and then imports the weakened file that PAM_WEAKENING names.
"""

import ast
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.machinery import SourceFileLoader
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KERNEL = ROOT / "pam" / "proof" / "kernel"
#: The axioms for every σ are built from these.
OF_SIGMA = ["../../logic/tails.py", "../../logic/insertions.py"]
ABOUT_WORDS = ["test_kernel.py", "test_every_pattern.py", "test_axioms.py", "test_induction.py", "test_soundness.py"]
ABOUT_COUNTS = ["test_counts.py", "test_systems.py"]
SECONDS = 120


def replacements(node):
    """What to put in the node's place: a check goes, a condition or a clause loses a part, or a sign is lost."""
    match node:
        case ast.Expr(value=ast.Call()) | ast.Raise() | ast.AugAssign() | ast.Expr(value=ast.Yield() | ast.YieldFrom()):
            yield ast.Pass()
        case ast.BoolOp(values=values):
            yield from (ast.BoolOp(node.op, [*values[:i], *values[i + 1 :]] * 2) for i in range(len(values)))
        case ast.BinOp(op=ast.BitAnd()):
            yield from (node.left, node.right)
        case ast.UnaryOp(operand=ast.Name() | ast.Call() | ast.Attribute()):
            yield node.operand
        case ast.List(elts=[_, _, *_] as items, ctx=ast.Load()):
            yield from (ast.List([*items[:i], *items[i + 1 :]], ast.Load()) for i in range(len(items)))


def weakenings(path):
    """Each is the node's place in a walk of the tree, the number of its replacement, and a description."""
    for place, node in enumerate(ast.walk(ast.parse(path.read_text("utf-8")))):
        for number, new in enumerate(replacements(node)):
            shown = new.values[: len(new.values) // 2] if isinstance(new, ast.BoolOp) else [new]
            yield place, number, f"{ast.unparse(node)[:100]} ⟶ {'; '.join(map(ast.unparse, shown))[:100]}"


def weakened(path, place, number):
    tree = ast.parse(path.read_text("utf-8"))
    old = list(ast.walk(tree))[place]

    class Replacing(ast.NodeTransformer):
        def visit(self, node):
            return list(replacements(old))[number] if node is old else self.generic_visit(node)

    return compile(ast.fix_missing_locations(Replacing().visit(tree)), path, "exec")


if chosen := os.environ.get("PAM_WEAKENING"):
    file, *choice = chosen.split(":")
    usual = SourceFileLoader.get_code
    SourceFileLoader.get_code = lambda loader, name: (
        weakened(KERNEL / file, *map(int, choice))
        if Path(loader.path) == (KERNEL / file).resolve()
        else usual(loader, name)
    )


def survives(file, place, number):
    tests = [f"tests/proof/{name}" for name in (ABOUT_COUNTS if file.startswith("series") else ABOUT_WORDS)]
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-x",
        "-q",
        "--tb=no",
        "-p",
        "weakenings",
        "-p",
        "no:cacheprovider",
        *tests,
    ]
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "studies"), "PAM_WEAKENING": f"{file}:{place}:{number}"}
    try:
        return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, timeout=SECONDS).returncode == 0
    except subprocess.TimeoutExpired:
        return False


def main():
    from tabulate import tabulate

    from pam.harness.tables import read_table
    from pam.report.markdown import text

    reasons = {row["weakening"]: row["reason"] for row in read_table(__file__, "weakenings.tsv")}
    files = [path.relative_to(KERNEL).as_posix() for path in sorted(KERNEL.rglob("*.py")) if path.name != "__init__.py"]
    trials = [(file, *one) for file in (*files, *OF_SIGMA) for one in weakenings(KERNEL / file)]
    with ThreadPoolExecutor(2) as pool:
        survived = list(pool.map(lambda trial: survives(*trial[:3]), trials))
    rows = [
        (file, change, reasons.get(change)) for (file, *_, change), yes in zip(trials, survived, strict=True) if yes
    ]
    table = [[file.removeprefix("../../"), text(change), reason or "**none**"] for file, change, reason in rows]
    (ROOT / "reports" / "kernel.md").write_text(
        "# Weakening the kernel\n\n"
        f"`make mutants` weakens the kernel in {len(trials)} ways, one at a time: it removes a check or a step, drops "
        f"a part of a condition or a clause, or drops a sign. The tests notice {len(trials) - len(rows)}.\n\n"
        + tabulate(table, ["File", "Weakening", "Why no test notices"], "github", disable_numparse=True)
        + "\n",
        "utf-8",
    )
    sys.exit(any(reason is None for *_, reason in rows))


if __name__ == "__main__":
    main()
