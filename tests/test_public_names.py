"""Each public name is given the wrong kind of argument, in each place, and has to say so."""

import inspect
import pkgutil
from collections.abc import Iterator
from importlib import import_module
from itertools import islice

import pytest

import pam
from pam import Av, Permutations, Sort, Word
from pam.algebra.relations import Equation
from pam.algebra.series import C
from pam.combinatorics import Path, descents
from pam.errors import InputError
from pam.logic import INPUT, first
from pam.logic.letters import Letter

MODULES = ["pam", *(m.name for m in pkgutil.walk_packages(pam.__path__, "pam.") if m.name != "pam.__main__")]
PUBLIC = {
    value: name
    for module in map(import_module, MODULES)
    if not module.__name__.startswith(("pam.proof", "pam.cli", "pam.errors"))
    for name in getattr(module, "__all__", ())
    if inspect.isroutine(value := getattr(module, name)) or inspect.isclass(value)
}
#: pam makes these and hands them out. `mathematics` shows any value.
RECORDS = {"AlgebraicNumber", "ClassGuess", "Construction", "Fit", "Guess", "Move", "NamedSequence", "Orbit", "State"}
RECORDS |= {"Trace", "WilfGroup", "InputError", "PamError", "mathematics"}
WORD = Word("231")
#: A right value for a parameter, by the first of these names that is in its annotation.
RIGHT = {
    "Letter": Letter(),
    "Iterable[pam.logic.formulas.Formula]": [INPUT.avoids("21")],
    "Callable[..., pam.logic.formulas.Formula]": first,
    "Formula": INPUT.avoids("21"),
    "Equation": Equation([[1], [-1], [0, 1]]),
    "Sort": Sort("231"),
    "Countable": Sort("231"),
    "GradedSet": Av("231"),
    "Family": Permutations,
    "Path": Path("UD"),
    "Pattern": "231",
    "Source": "231",
    "Word": WORD,
    "Callable": descents,
    "Sequence[int]": [1, 2, 3],
    "Iterable[int]": [1],
    "int": 2,
    "str": "text",
    "Any": C,
}
WRONG = [None, object(), 2.5]


def outcome(function, arguments):
    try:
        result = function(*arguments)
        if isinstance(result, Iterator):
            list(islice(result, 3))
    except InputError:
        return "refused"
    except Exception as error:
        return type(error).__name__
    return "accepted"


@pytest.mark.parametrize(
    "function",
    [value for value, name in PUBLIC.items() if name not in RECORDS],
    ids=lambda function: f"{function.__module__}.{PUBLIC[function]}",
)
def test_a_wrong_kind_of_argument_is_refused_in_one_line(function):
    parameters = inspect.signature(function).parameters.values()
    needed = [p for p in parameters if p.default is p.empty and p.kind not in (p.KEYWORD_ONLY, p.VAR_KEYWORD)]
    right = [next((value for name, value in RIGHT.items() if name in str(p.annotation)), [1]) for p in needed]
    outcomes = {
        (parameter.name, outcome(function, [*right[:place], wrong, *right[place + 1 :]]))
        for place, parameter in enumerate(needed)
        for wrong in WRONG
        if parameter.name != "root"  # a label may be anything
    }
    assert not {(name, result) for name, result in outcomes if result != "refused"}
