"""Findings as a file of claims."""

import json
import re

from pam.asking.findings import Findings
from pam.combinatorics import Permutations
from pam.sorting import Sort


def conjecture_file(id: str, findings: Findings) -> str:
    """Source text made only of numbers and quoted strings."""
    found, shape, words = findings.fits, findings.shape, findings.words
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
            series = f", where {findings.series}" if name != "recurrence" else ""
            claims.append((name, f"{subject} satisfies {fit.relation}{series}.", body))
    if shape and shape.witness:
        body = "check.not_class(WORDS, {}, {})".format(*(_quoted(str(word)) for word in shape.witness))
        claims.append(("not-a-class", f"{subject} is not a class.", body))
        if description := findings.description:
            body = f"check.same_set(WORDS, Av({', '.join(_quoted(str(one)) for one in description.patterns)}))"
            claims.append(("description", f"{subject} = {description}.", body))
    elif shape:
        body = f"check.has_basis(WORDS, {json.dumps([str(word) for word in shape.basis])})"
        claims.append(("basis", f"{subject} is the class with the basis {{{', '.join(map(str, shape.basis))}}}.", body))

    names = {type(one).__name__ for one in (words, shape and shape.witness and findings.description) if one}
    lines = [f"from pam import {', '.join([*sorted(names), 'claim'])}"]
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
