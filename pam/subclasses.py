"""Telling pam's own objects from those that a user's subclass has changed.

The engine and the proofs read only an object's data, such as its patterns. They may stand in for its methods only if
those are still pam's.
"""

from functools import cache

_HARMLESS = ("__init__", "__new__", "__repr__", "__str__")


def is_unchanged(thing: object) -> bool:
    """Whether no method or property that pam gave its class is overridden outside pam."""
    kind: type = type(thing)
    return _overrides_nothing(kind)


@cache
def _overrides_nothing(kind: type) -> bool:
    ours = [base for base in kind.__mro__ if base.__module__.startswith("pam.")]
    theirs = [base for base in kind.__mro__ if base not in ours and base.__module__ not in ("builtins", "typing")]
    methods = {name for base in ours for name, value in vars(base).items() if hasattr(value, "__get__")}
    methods -= {*_HARMLESS, "__dict__", "__weakref__"}
    return not any(name in methods for base in theirs for name in vars(base))
