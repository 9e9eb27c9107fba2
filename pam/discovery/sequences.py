"""What a sequence seems to be. Every finding is a guess."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from time import monotonic
from typing import Any

from pam.algebra.fitting import Fit, fit_differential_equation, fit_equation, fit_recurrence
from pam.algebra.growth import AlgebraicNumber, estimate_growth, growth_rate, recurrence_rate
from pam.algebra.sequences import NamedSequence, identify
from pam.counting.job import furthest_job
from pam.errors import InputError
from pam.kinds import checked
from pam.sorting.sets import Av, Sort

__all__ = ["Guess", "affordable_counts", "guess"]

MAX_TERMS = 200
_SECONDS, _TRIES, _AMPLY_CONFIRMING = 20, (40, 70, MAX_TERMS - 1), 20
#: The most coefficients in a relation that is shown beside a better one.
_SHORT = 30


@dataclass(frozen=True)
class Guess:
    """What was found for some terms. None stands for nothing."""

    terms: Sequence[int]
    #: The index of the first term.
    offset: int
    #: Sequences a and shifts s for which the term at n is a(n + s).
    known: list[tuple[NamedSequence, int]]
    #: An equation for the series whose coefficients are `series`.
    equation: Fit | None
    series: Sequence[int]
    recurrence: Fit | None
    #: The last ratio of terms, and an estimate of its limit.
    growth: tuple[float, float] | None
    #: A differential equation for that series.
    differential: Fit | None = None
    #: The growth rate that the equation implies.
    rate: AlgebraicNumber | None = None

    @property
    def found_any(self) -> bool:
        """Whether a known sequence or a relation was found."""
        return bool(self.known or self.equation or self.recurrence or self.differential)


@checked
def guess(terms: Sequence[int], offset: int = 1, later: Sequence[int] = ()) -> Guess:
    """The known sequences, relations and growth rate that fit a(offset), a(offset + 1), … and the `later` terms too.

    >>> print(guess([1, 2, 4, 8, 16, 32, 64, 128, 256]).equation.relation)
    (2*t - 1)*F + t = 0
    """
    if not 1 <= len(terms) <= MAX_TERMS:
        raise InputError(f"a guess takes 1 to {MAX_TERMS} terms, not {len(terms)}")
    series = [0, *terms] if offset == 1 else terms
    equation = _surviving(fit_equation(series), [*series, *later])
    if equation is None:
        recurrence = _surviving(fit_recurrence(terms, offset), [*terms, *later], offset)
        differential = _surviving(fit_differential_equation(series), [*series, *later])
    else:
        # An equation implies both of the others. A short recurrence is still worth having.
        is_rational = len(equation.relation.polynomials) == 2
        recurrence = None if is_rational else _surviving(fit_recurrence(terms, offset), [*terms, *later], offset)
        recurrence = recurrence if _is_short(recurrence) else None
        differential = None
    if recurrence and not _is_short(differential):
        differential = None
    # Counts of words start with the empty one, which a named sequence need not have.
    known = identify([*terms, *later], offset) or (identify([*terms[1:], *later], 1) if offset == 0 else [])
    growth = estimate_growth(terms, offset)
    rate = growth_rate(equation.relation, series) if equation else None
    if not equation and recurrence and growth:
        rate = recurrence_rate(recurrence.relation, growth[1])
    return Guess(terms, offset, known, equation, series, recurrence, growth, differential, rate)


def _surviving(fit: Fit | None, *terms_and_offset: Any) -> Fit | None:
    return fit if fit and fit.relation.first_failure(*terms_and_offset) is None else None


def _is_short(fit: Fit | None) -> bool:
    if fit is None:
        return False
    coefficients = [c for polynomial in fit.relation.polynomials for c in polynomial]
    return len(coefficients) <= _SHORT and len(str(fit.relation)) <= 5 * _SHORT


@checked
def affordable_counts(words: Av | Sort, on_term: Callable[[int, int], None] = lambda n, term: None) -> list[int]:
    """The counts from n = 1, until they confirm an equation well, or as far as some seconds of work reach."""
    terms: list[int] = []
    left: float = _SECONDS
    for most in _TRIES:
        job = furthest_job(words, left, most)
        if job.n <= len(terms):
            break
        times = [monotonic()] * 2
        for n, term in enumerate(job.terms(), 1):
            terms[n - 1 : n] = [term]
            on_term(n, term)
            times.append(monotonic())
            # An estimate may be far out, so stop once the next term alone would pass the time. One slow step may be
            # the compiler's, so it takes two.
            step, earlier = times[-1] - times[-2], times[-2] - times[-3]
            if step > 2 * earlier > 0.5 and times[-1] - times[0] + step * min(step / earlier, n) > _SECONDS:
                return terms
        left -= job.seconds
        equation = fit_equation([1, *terms])
        if job.n < most or (equation and equation.confirming >= _AMPLY_CONFIRMING):
            break
    return terms
