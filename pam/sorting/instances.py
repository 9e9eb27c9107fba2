"""Sets, formulas and patterns that speak of SIGMA, when σ is one word."""

from collections.abc import Mapping
from typing import Any

from pam.combinatorics.sets import Difference, Intersection, Subset, Union
from pam.combinatorics.words import Word
from pam.logic import Formula
from pam.logic.hypotheses import holds_of
from pam.logic.instances import formula_at, pattern_at
from pam.logic.sigma import Symbolic
from pam.sorting.sets import Av, Sort


def speaks_of_sigma(value: object) -> bool:
    match value:
        case Formula():
            return value.speaks_of_sigma
        case Av() | Sort():
            return speaks_of_sigma(value.patterns)
        case Subset():
            return speaks_of_sigma([value.base, value.condition])
        case Intersection() | Union() | Difference():
            return speaks_of_sigma([value.one, value.other])
        case Mapping():
            return bool(value) and all(isinstance(condition, Formula) for condition in value)
    return any(map(speaks_of_sigma, value)) if type(value) in (list, tuple) else isinstance(value, Symbolic)  # type: ignore[call-overload]


def at(value: Any, sigma: Word) -> Any:
    """A dictionary of cases, {hypothesis: value}, gives the first that applies, or None."""
    if not speaks_of_sigma(value):
        return value
    match value:
        case Symbolic():
            return value.at(sigma)
        case Formula():
            return formula_at(value, sigma)
        case Av() | Sort():
            return type(value)([pattern_at(pattern, sigma) for pattern in value.patterns], on=value.family)
        case Subset():
            base = at(value.base, sigma)
            return Subset(base, at(value.condition, sigma), value.name.replace(value.base.name, base.name, 1))
        case Intersection() | Union() | Difference():
            return type(value)(at(value.one, sigma), at(value.other, sigma))
        case Mapping():
            return next((at(value[condition], sigma) for condition in value if holds_of(condition, sigma)), None)
    return type(value)(at(part, sigma) for part in value)
