"""Write docs/reference.md from the docstrings. Run it with `make reference`."""

import inspect
import pkgutil
from importlib import import_module
from pathlib import Path

import pam
from pam.asking.questions import Ask
from pam.combinatorics import GradedSet, Pattern
from pam.harness.check import Check
from pam.logic import Order, Run
from pam.logic.sigma import Symbolic
from pam.report.markdown import page, table, text

PAGE = Path(__file__).resolve().parent.parent / "docs" / "reference.md"
#: These keep the import paths of earlier releases alive, or are for pam's own use.
LEFT_OUT = ("pam.__main__", "pam.cli", "pam.proof", "pam.plugin", "pam.guessing")
#: The other values, which can have no docstring.
VALUES = {
    "ask": "The verbs of check for a script or a notebook, with guess and derive.",
    "SIGMA": "Any classical pattern σ.",
    "CHOSEN": "Any one letter of the word.",
    "INPUT": "The word itself, as an Order.",
    "OEIS": "The named sequences, by their numbers.",
    "TRIANGLES": "The named triangles, by their numbers.",
    "STATISTICS": "The statistics that are searched, by their names.",
    "t": "The variable of every series.",
    "C": "The series of the Catalan numbers.",
    "Bubble": "One pass of bubble sort.",
    "PopStack": "One pass through a pop-stack.",
    "Queue": "One pass through a queue with a bypass.",
    "RULE_123_312": "The succession rule of Theorem 6.23.",
}
WITH_METHODS = {"check": Check, "ask": Ask, "Word": pam.Word, "Order": Order, "Run": Run, "SIGMA": Symbolic}


def call(name, value):
    try:
        parameters = [p for p in inspect.signature(value).parameters.values() if p.name != "self"]
    except (TypeError, ValueError):
        return f"`{name}`"
    stars = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}
    listed = ", ".join(stars.get(p.kind, "") + p.name + "=" * (p.default is not p.empty) for p in parameters)
    return f"`{name}({listed})`"


def row(name, value):
    if inspect.isroutine(value) or inspect.isclass(value):
        return [call(name, value), text((inspect.getdoc(value) or "").partition("\n\n")[0]).replace("\\`", "`")]
    if isinstance(value, GradedSet):
        return [f"`{name}`", text(f"A set: {value if isinstance(value, pam.Av) else f'the {value.kind}'}.")]
    if isinstance(value, Pattern) and not value.is_symbolic:
        return [f"`{name}`", text(f"The pattern {value}.")]
    return [f"`{name}`", text(VALUES[name])]


def reference():
    blocks = ["# Reference", "Every public name, from its docstring. `make reference` writes this page."]
    seen = set()
    names = ["pam", *(module.name for module in pkgutil.walk_packages(pam.__path__, "pam."))]
    for module in (import_module(name) for name in names if not name.startswith(LEFT_OUT)):
        values = {name: getattr(module, name) for name in sorted(getattr(module, "__all__", ()), key=str.lower)}
        if rows := [row(name, value) for name, value in values.items() if (name, id(value)) not in seen]:
            blocks += [f"## `{module.__name__}`", table(["Name", "Is"], rows)]
        seen |= {(name, id(value)) for name, value in values.items()}
    for owner, kind in WITH_METHODS.items():
        methods = {name: value for name, value in vars(kind).items() if inspect.isfunction(value) and value.__doc__}
        own = [name for name in sorted(methods) if name[0] != "_" and (kind is not Ask or name not in vars(Check))]
        blocks += [f"## Methods of `{owner}`", table(["Name", "Does"], [row(name, methods[name]) for name in own])]
    return page(*blocks)


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8")
