"""Pattern-avoiding machines, and a harness that checks claims about them.

>>> from pam import Machine, Sort
>>> Machine("231").stack("2413")
Word('1432')
>>> Sort("231").counts(6)
[1, 2, 6, 23, 102, 496]

PYTEST_DONT_REWRITE, since `pam verify` imports this package before pytest could.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pam.asking.questions import ask
    from pam.combinatorics import RGF, Ascent, Cayley, Inversion, Modified, Permutations, Word
    from pam.errors import InputError, PamError
    from pam.harness.declaring.claims import claim, correction, erratum
    from pam.logic import SIGMA
    from pam.sorting import Av, Machine, Sort, avoids, contains

__all__ = [
    "RGF",
    "SIGMA",
    "Ascent",
    "Av",
    "Cayley",
    "InputError",
    "Inversion",
    "Machine",
    "Modified",
    "PamError",
    "Permutations",
    "Sort",
    "Word",
    "ask",
    "avoids",
    "claim",
    "contains",
    "correction",
    "erratum",
]


def __getattr__(name: str) -> object:
    # pytest imports this package in every project, so nothing loads until it is asked for.
    if name in __all__:
        for home in ("errors", "combinatorics", "logic", "sorting", "harness.declaring.claims", "asking.questions"):
            module = import_module(f"pam.{home}")
            if hasattr(module, name):
                return getattr(module, name)
    raise AttributeError(f"module 'pam' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
