"""All that pam can guess about a set, or about some terms, with what it can prove of that."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from math import inf
from typing import Any

from pam.algebra.fitting import LEAST_CONFIRMING, Fit
from pam.asking.latex import broken
from pam.combinatorics import Pattern, Permutations, Word
from pam.counting.job import Job
from pam.discovery import meshes, sequences
from pam.discovery.classes import ClassGuess, guess_class
from pam.discovery.sequences import Guess
from pam.harness.checking.statements import equality
from pam.pictures import tikz
from pam.proof import store
from pam.proof.kernel import CountingGoal, Theorem
from pam.proof.prover import Prover
from pam.report.markdown import text
from pam.sorting import Av, Sort

#: For each description that is tried: about 20 seconds.
_STEPS, _MOST_DESCRIPTIONS = 10_000_000, 4


@dataclass(repr=False)
class Findings:
    """It prints as sentences, and in Jupyter as mathematics. `latex()` is for a paper."""

    fits: Guess
    words: Av | Sort | None = None
    has_proved_equation: bool = False
    shape: ClassGuess | None = None
    #: Patterns whose avoiders are the set, and the proof of that if one was found.
    description: Av | None = None
    proofs: store.Proofs = field(default_factory=dict)

    def __repr__(self) -> str:
        return "\n".join(self._lines(lambda formula: f"  {formula}"))

    def _repr_markdown_(self) -> str:
        lines = self._lines(lambda formula: f"$${_in_latex(formula)}$$")
        return "\n\n".join(line if line.startswith("$$") else text(line) for line in lines)

    def latex(self) -> str:
        """The terms, the relations and the patterns, for amsmath and tikz. Comments say what is proved."""
        lines = self._lines(lambda formula: f"\\[ {_in_latex(formula)} \\]")
        first, *others = (line if line.startswith("\\[") else f"% {line}" for line in lines)
        terms = ", ".join(map(str, self.fits.terms[:10]))
        pictures = (
            [tikz(one.word, shading=one.shading) for one in self.description.patterns] if self.description else []
        )
        return "\n".join([first, f"\\[ {terms}, \\dots \\]", *others, *(f"{picture}\\quad" for picture in pictures)])

    @property
    def series(self) -> str:
        offset = self.fits.offset
        return "F = Σ a(n)tⁿ" if offset in (0, 1) else f"F = Σ a(n)t^(n{-offset:+})"

    def _lines(self, display: Callable[[Any], str]) -> Iterator[str]:
        found, words = self.fits, self.words
        last = found.offset + len(found.terms) - 1
        shown = [*found.terms] if len(found.terms) <= 30 else [*found.terms[:12], "…", found.terms[-1]]
        yield f"{words or 'a(n)'}, for n = {found.offset} to {last}: {', '.join(map(str, shown))}"
        for sequence, shift in found.known:
            yield f"Known sequence: a(n) = {sequence.at(shift)}, {sequence.name}."
        yield from self._relations(display)
        if isinstance(words, Av) and words.hull is words and found.terms[-1] == 0:
            yield f"A finite class: it has no member of length {found.terms.index(0)} or more."
        elif not found.found_any:
            spare = f"{LEAST_CONFIRMING} spare terms"
            yield f"Nothing found: no known sequence, and no equation or recurrence that {spare} confirm."
        yield from self._structure()
        if found.rate:
            relation = "equation" if found.equation else "recurrence"
            yield f"Growth rate{'' if self.has_proved_equation else f', if the {relation} holds'}: {found.rate}."
        elif found.growth:
            ratio, limit = found.growth
            estimate = "faster than any exponential" if limit == inf else f"about {limit:.3g}"
            yield f"Growth rate (an estimate only): {estimate}; the last ratio of terms is {ratio:.4g}."

    def _relations(self, display: Callable[[Any], str]) -> Iterator[str]:
        found = self.fits
        if found.equation:
            equation = found.equation.relation
            degree = len(equation.polynomials) - 1
            kind = "Rational" if degree == 1 else f"Algebraic (degree {degree})"
            standing = "proved" if self.has_proved_equation else _confirmed(found.equation)
            yield f"{kind} generating function {self.series}, {standing}:"
            if degree > 1:
                yield display(equation)
            if (solution := equation.solution(found.series)) is not None:
                yield display(_Solution(solution))
        if found.recurrence:
            yield from (f"Recurrence, {_confirmed(found.recurrence)}:", display(found.recurrence.relation))
        if found.differential:
            yield f"Differential equation for {self.series}, {_confirmed(found.differential)}:"
            yield display(found.differential.relation)

    def _structure(self) -> Iterator[str]:
        shape = self.shape
        if shape is None:
            return
        if not shape.witness:
            basis = ", ".join(map(str, shape.basis))
            proved = f"The class with the basis {{{basis}}}, proved for every n."
            yield proved if self.proofs else f"A class up to length {shape.up_to}, with the basis {{{basis}}} so far."
            return
        yield f"Not a class: {shape.witness[0]} is sortable, and its pattern {shape.witness[1]} is not."
        if self.description:
            standing = "proved for every n" if self.proofs else f"verified up to n = {meshes.AGREES_UP_TO}, not proved"
            yield f"It is {self.description}: {standing}."
        elif self.words and self.words.family is Permutations:
            yield (
                f"No description was found by up to {meshes.MOST_PATTERNS} mesh patterns, of length {meshes.LONGEST} "
                f"or less, with up to {meshes.MOST_CELLS} shaded cells each."
            )


@dataclass
class _Solution:
    expression: Any

    def __str__(self) -> str:
        return f"F = {self.expression}"

    def latex(self) -> str:
        import sympy

        return f"F = {sympy.latex(self.expression)}"


def _in_latex(formula: Any) -> str:
    whole: str = formula.latex()
    lines = broken(whole)
    return whole if lines == whole else f"\\begin{{aligned}} &{lines} \\end{{aligned}}"


def _confirmed(fit: Fit) -> str:
    return f"confirmed by {fit.confirming} terms beyond those that determine it"


def findings_about(words: Av | Sort, n: int | None, show: Callable[[str], None] = lambda status: None) -> Findings:
    """From the counts up to n, or from those of some seconds."""
    if n is None:
        counts = sequences.affordable_counts(words, lambda length, term: show(f"n = {length}: {term}"))
    else:
        counts = list(Job(words, n).terms(on_step=show))
    show("fitting")
    found = Findings(sequences.guess([1, *counts][: sequences.MAX_TERMS], 0), words)
    show("proving")
    if found.fits.equation and (patterns := words.counted_patterns) is not None:
        goal = CountingGoal(patterns, tuple(map(tuple, found.fits.equation.relation.polynomials)), start=())
        found.has_proved_equation = Prover().prove(goal) is not None
    if isinstance(words, Sort):
        found.shape = guess_class(words)
        if not found.shape.witness:
            found.description = Av(found.shape.basis, on=words.family)
            found.proofs, _ = _attempt(words, found.description)
        elif words.family is Permutations:
            show("describing it by mesh patterns")
            found.description, found.proofs = described(words)
    return found


def described(words: Sort, steps: int = _STEPS) -> tuple[Av | None, store.Proofs]:
    """Each counterexample that the prover finds becomes one more example to fit."""
    describer = meshes.Describer(words)
    for _ in range(_MOST_DESCRIPTIONS):
        patterns: list[Pattern] | None = describer.description(meshes.LONGEST - 1) or describer.description(
            meshes.LONGEST
        )
        if patterns is None:
            break
        description = Av(patterns)
        proofs, counterexample = _attempt(words, description, steps)
        if counterexample is None:
            return description, proofs
        describer.add_example(counterexample)
    return None, {}


def _attempt(words: Sort, description: Av, steps: int = _STEPS) -> tuple[store.Proofs, Word | None]:
    def differ_on(word: Word) -> bool:
        return (word in words) != (word in description)

    goal, prover = equality(words, description, start=1).goal, Prover(steps=steps)
    result = prover.prove(goal) if goal else None
    if isinstance(result, Word) and differ_on(result):
        while shorter := next(filter(differ_on, result.deletions()), None):
            result = shorter
        return {}, result
    return prover.proofs if isinstance(result, Theorem) else {}, None
