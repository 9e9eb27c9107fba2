"""The system of a machine."""

from functools import lru_cache

from pam.proof.kernel.series import fresh_gaps, stretches
from pam.proof.kernel.series.contexts import Patterns
from pam.proof.kernel.series.systems import OutOfReach, System

_LONGEST_PATTERN = 5


@lru_cache(maxsize=256)
def system_of(patterns: Patterns) -> System:
    """For classical patterns that are permutations of two or more letters."""
    if any(len(pattern) > _LONGEST_PATTERN for pattern in patterns):
        raise OutOfReach(f"it has a pattern of more than {_LONGEST_PATTERN} letters")
    try:
        return stretches.system_of(patterns)
    except stretches.RootBelow:
        return fresh_gaps.system_of(patterns)
