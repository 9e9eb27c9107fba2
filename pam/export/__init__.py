"""Proofs for a reader, and for checkers other than ours. Nothing here is trusted."""

from pam.errors import InputError


class NotExportable(InputError):
    """The format has no way to say a goal, or to prove it."""
