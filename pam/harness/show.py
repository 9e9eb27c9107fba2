"""Values as a mathematician would write them, the same in every process."""

import re
from collections.abc import Mapping, Set

from pam.combinatorics.words import Word

__all__ = ["mathematics"]

_RAISED = str.maketrans("0123456789-nk", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿᵏ")


def show(value: object) -> str:
    if isinstance(value, Word | str):
        return str(value) or "ε"
    if isinstance(value, Set):
        return "{" + ", ".join(sorted(map(show, value))) + "}" if value else "∅"
    if isinstance(value, list | tuple):
        return "(" + ", ".join(map(show, value)) + ")"
    if isinstance(value, Mapping):
        return "{" + ", ".join(sorted(f"{show(key)}: {show(x)}" for key, x in value.items())) + "}"
    if isinstance(value, bool):
        return str(value).lower()
    return (
        mathematics(value)
        if type(value).__module__.startswith(("sympy", "pam.algebra", "pam.discovery"))
        else str(value)
    )


def mathematics(formula: object) -> str:
    """A SymPy expression or an equation, without Python's operators.

    >>> mathematics("-t**2 - 2*t*sqrt(1 - 4*t) + 3*2**n")
    '−t² − 2t√(1 − 4t) + 3·2ⁿ'
    """
    text = re.sub(r"\*\*(\d+|[nk]\b)", lambda power: power[1].translate(_RAISED), str(formula))
    text = text.replace("**", "^").replace("sqrt", "√").replace("-", "−")
    text = re.sub(r"√\((\d+)\)", r"√\1", text)
    return re.sub(r"\*(?=\d)", "·", text).replace("*", "")
