"""A guess as text for the terminal, and as a conjecture file."""

import json
import re
from collections.abc import Iterator
from math import inf

from pam.algebra.fitting import LEAST_CONFIRMING, Fit
from pam.combinatorics import Permutations
from pam.discovery.classes import ClassGuess
from pam.discovery.sequences import Guess
from pam.sorting import Av, Sort


def describe(
    found: Guess, shape: ClassGuess | None, words: Av | Sort | None, is_proved: bool, has_equation: bool
) -> Iterator[str]:
    last = found.offset + len(found.terms) - 1
    shown = [*found.terms] if len(found.terms) <= 30 else [*found.terms[:12], "…", found.terms[-1]]
    yield f"{words or 'a(n)'}, for n = {found.offset} to {last}: {', '.join(map(str, shown))}"
    for sequence, shift in found.known:
        yield f"Known sequence: a(n) = {sequence.at(shift)}, {sequence.name}."
    if found.equation:
        equation = found.equation.relation
        degree = len(equation.polynomials) - 1
        kind = "Rational" if degree == 1 else f"Algebraic (degree {degree})"
        standing = "proved" if has_equation else _confirmed(found.equation)
        yield f"{kind} generating function {_series(found)}, {standing}:"
        if degree > 1:
            yield f"  {equation}"
        if (solution := equation.solution(found.series)) is not None:
            yield f"  F = {solution}"
    if found.recurrence:
        yield f"Recurrence, {_confirmed(found.recurrence)}:\n  {found.recurrence.relation}"
    if found.differential:
        yield f"Differential equation for {_series(found)}, {_confirmed(found.differential)}:"
        yield f"  {found.differential.relation}"
    if isinstance(words, Av) and words.hull is words and found.terms[-1] == 0:
        yield f"A finite class: it has no member of length {found.terms.index(0)} or more."
    elif not found.found_any:
        yield (
            f"Nothing found: no known sequence, and no equation or recurrence that {LEAST_CONFIRMING} spare terms "
            "confirm."
        )
    if shape and shape.witness:
        yield f"Not a class: {shape.witness[0]} is sortable, and its pattern {shape.witness[1]} is not."
    elif shape and is_proved:
        yield f"The class with the basis {_basis(shape)}, proved for every n."
    elif shape:
        yield f"A class up to length {shape.up_to}, with the basis {_basis(shape)} so far."
    if found.rate:
        proviso = "" if has_equation else f", if the {'equation' if found.equation else 'recurrence'} holds"
        yield f"Growth rate{proviso}: {found.rate}."
    elif found.growth:
        ratio, limit = found.growth
        estimate = "faster than any exponential" if limit == inf else f"about {limit:.3g}"
        yield f"Growth rate (an estimate only): {estimate}; the last ratio of terms is {ratio:.4g}."


def _series(found: Guess) -> str:
    return "F = Σ a(n)tⁿ" if found.offset in (0, 1) else f"F = Σ a(n)t^(n{-found.offset:+})"


def _confirmed(fit: Fit) -> str:
    return f"confirmed by {fit.confirming} terms beyond those that determine it"


def _basis(shape: ClassGuess) -> str:
    return "{" + ", ".join(map(str, shape.basis)) + "}"


def conjecture_file(id: str, found: Guess, shape: ClassGuess | None, words: Av | Sort | None) -> str:
    """Source text made only of numbers and quoted strings."""
    subject, last = str(words or "The sequence"), found.offset + len(found.terms) - 1
    claims: list[tuple[str, str, str]] = []
    for sequence, shift in found.known[:1]:
        formula = f"OEIS[{_quoted(sequence.number)}](n{shift:+})".replace("n+0", "n")
        if words:
            body = f"check.counts(WORDS, lambda n: {formula})"
        else:
            ns = (
                f"range({max(found.offset, sequence.offset - shift)}, "
                f"{min(last, (sequence.last or last + shift) - shift) + 1})"
            )
            body = f"check.table({{n: TERMS[n - OFFSET] for n in {ns}}}, lambda n: {formula})"
        claims.append(("sequence", f"{subject} follows {sequence.at(shift)}.", body))
    series_terms = "[0, *TERMS]" if found.offset == 1 else "TERMS"
    fits = [
        ("equation", found.equation, series_terms),
        ("differential-equation", found.differential, series_terms),
        ("recurrence", found.recurrence, "TERMS, OFFSET"),
    ]
    for name, fit, arguments in fits:
        if fit:
            on_terms = f'check.example("the first failure", relation.first_failure({arguments}), None)'
            body = f"relation = {fit.relation!r}\n    " + (
                f"check.relation(WORDS, relation, {last})" if words else on_terms
            )
            series = f", where {_series(found)}" if name != "recurrence" else ""
            claims.append((name, f"{subject} satisfies {fit.relation}{series}.", body))
    if shape and shape.witness:
        body = "check.not_class(WORDS, {}, {})".format(*(_quoted(str(word)) for word in shape.witness))
        claims.append(("not-a-class", f"{subject} is not a class.", body))
    elif shape:
        body = f"check.has_basis(WORDS, {json.dumps([str(word) for word in shape.basis])})"
        claims.append(("basis", f"{subject} is the class with the basis {_basis(shape)}.", body))

    lines = [f"from pam import {type(words).__name__}, claim" if words else "from pam import claim"]
    lines += ["from pam.algebra.sequences import OEIS"] if found.known else []
    if relations := sorted(type(fit.relation).__name__ for _, fit, _ in fits if fit):
        lines.append(f"from pam.algebra.relations import {', '.join(relations)}")
    if words:
        on = "" if words.family is Permutations else f", on={_quoted(words.family.key)}"
        source = _quoted(";".join(map(str, words.patterns)))
        if isinstance(words, Sort) and words.device:
            source = repr(words.device)
            lines.append(f"from pam.devices import {', '.join(sorted(set(re.findall('[A-Z][a-zA-Z]+', source))))}")
        elif not all(pattern.is_classical or str(pattern)[0] != "(" for pattern in words.patterns):
            source = ", ".join(f"Pattern({_quoted(str(p.word))}, {sorted(p.shading)})" for p in words.patterns)
            lines.append("from pam.combinatorics import Pattern")
        lines += ["", f"WORDS = {type(words).__name__}({source}{on})"]
    else:
        lines += ["", "# Add terms as you find them.", f"TERMS = {list(found.terms)}", f"OFFSET = {found.offset}"]
    for name, statement, body in claims:
        lines += ["", "", f"@claim({_quoted(f'{id}-{name}')}, {_quoted(statement)})"]
        lines += [f"def test_{name.replace('-', '_')}(check):", f"    {body}"]
    return "\n".join(lines) + "\n"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
