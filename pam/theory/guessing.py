"""What a sequence, or a machine's sortable words, seem to be. Every finding is a guess."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from pam.combinatorics import Word
from pam.combinatorics.sequences import NamedSequence, identify
from pam.engine import switch
from pam.errors import InputError
from pam.theory.classes import basis, escapes
from pam.theory.relations import Fit, fit_equation, fit_recurrence
from pam.theory.word_sets import Sort

__all__ = ["ClassGuess", "Guess", "affordable_counts", "guess", "guess_class"]

MAX_TERMS = 200
_MOST_STATES, _MOST_WORDS, _ENOUGH_TERMS = 2_500_000, 2_000_000, 40


@dataclass(frozen=True)
class Guess:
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

    @property
    def found_any(self) -> bool:
        return bool(self.known or self.equation or self.recurrence)


def guess(terms: Sequence[int], offset: int = 1) -> Guess:
    """
    >>> print(guess([1, 2, 4, 8, 16, 32, 64, 128, 256]).equation.relation)
    (2*t - 1)*F + t = 0
    """
    if not 1 <= len(terms) <= MAX_TERMS:
        raise InputError(f"a guess takes 1 to {MAX_TERMS} terms, not {len(terms)}")
    series = [0, *terms] if offset == 1 else terms
    equation = fit_equation(series)
    is_rational = equation and len(equation.relation.polynomials) == 2
    recurrence = None if is_rational else fit_recurrence(terms, offset)
    # Counts of words start with the empty one, which a named sequence need not have.
    known = identify(terms, offset) or (identify(terms[1:], 1) if offset == 0 else [])
    return Guess(terms, offset, known, equation, series, recurrence, _growth(terms, offset))


def _growth(terms: Sequence[int], offset: int) -> tuple[float, float] | None:
    """If a(n) ~ c·μⁿ·nᵍ, the ratios are μ(1 + g/n + …), so two of them give μ up to terms in 1/n²."""
    if len(terms) < 5 or min(terms[-3:]) <= 0:
        return None
    n, before, last = offset + len(terms) - 1, Fraction(terms[-2], terms[-3]), Fraction(terms[-1], terms[-2])
    return (float(last), float(n * last - (n - 1) * before)) if max(before, last) < 1e100 else None


@dataclass(frozen=True)
class ClassGuess:
    up_to: int
    #: A member and a pattern of it that is no member, if there is one; and if not, the basis so far.
    witness: tuple[Word, Word] | None
    basis: list[Word]


def guess_class(words: Sort) -> ClassGuess:
    longest = max(len(pattern.word) for pattern in words.patterns)
    bound = 7 if words.family.key == "cayley" else min(max(8, longest + 2), 10)
    with switch.using(switch.Use.ALWAYS):
        witness = next(escapes(words, bound), None)
        return ClassGuess(bound, witness, [] if witness else basis(words, bound))


def affordable_counts(words: Sort, on_term: Callable[[int, int], None] = lambda n, term: None) -> list[int]:
    """The counts from n = 1, up to 40 of them, as far as some seconds of work reach."""
    from pam.engine import merge

    terms: list[int] = []
    if job := words._merge_job():
        level = merge.Progress.start(job).level
        while len(terms) < _ENOUGH_TERMS:
            is_last = level.states > _MOST_STATES
            terms.append(level.extensions() if is_last else (level := level.advance()).prefixes)
            on_term(len(terms), terms[-1])
            if is_last:
                break
        return terms
    while len(terms) < (_ENOUGH_TERMS if words._compiled else 8) and sum(terms) < _MOST_WORDS:
        terms.append(words.count(len(terms) + 1))
        on_term(len(terms), terms[-1])
    return terms
