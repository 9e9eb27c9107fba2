"""The lemmas behind the two kinds of step in a certificate: a best witness exists, and a denial holds everywhere."""

from pam.export.lean.terms import Known, Vocabulary, binder, names, negated, paired
from pam.logic.formulas import Less, Template
from pam.proof.kernel.axioms import Tiebreak, beaten


class Steps:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._proved: dict[object, str] = {}

    def instance(self, template: Template) -> str:
        if template not in self._proved:
            says = self._vocabulary.says
            given, own = range(template.given), range(template.given, template.given + template.bound)
            denial = says(~template.exists)
            name = self._proved[template] = f"instance{len(self._proved)}"
            self._vocabulary.declarations.append(
                f"theorem {name} (w){binder([*given, *own])} (none : {denial}) : {says(template.negation)} :=\n"
                f"  have h : ¬{says(template.body)} := fun h => none ⟨{names(own, ', ')}, h⟩\n"
                f"  {negated(template.body, 'h')}"
            )
        return self._proved[template]

    def witness(self, template: Template, tiebreaks: tuple[Tiebreak, ...]) -> str:
        if (template, tiebreaks) not in self._proved:
            name = self._proved[template, tiebreaks] = f"witness{len(self._proved)}"
            self._vocabulary.declarations.append(f"theorem {name} {self._best(template, tiebreaks)}")
        return self._proved[template, tiebreaks]

    def _best(self, template: Template, tiebreaks: tuple[Tiebreak, ...]) -> str:
        says, size = self._vocabulary.says, template.given + template.bound
        given, own = range(template.given), range(template.given, size)
        exists = says(template.exists)
        rivals = [beaten(template, tiebreaks[: k + 1]) for k in range(len(tiebreaks))]
        facts = [template.body, *(~rival.exists for rival in rivals)]
        stated = " ∧ ".join(f"({exists} → {says(fact)})" for fact in facts)
        components = [f"t{'.2' * place}.1" for place in range(template.bound)]
        keys = [
            f"(fun t => {components[place]}, {self._vocabulary.ranking(ranking)}, {str(is_first).lower()})"
            for place, ranking, is_first in tiebreaks
        ]
        body = says(template.body, [*names(given).split(), *components])
        tuples, listing = "Letter w × " * template.bound + "Unit", names(own, ", ")
        unbeaten = [_unbeaten(template, tiebreaks[: k + 1]) for k in range(len(tiebreaks))]
        return "\n  ".join([
            f"(w) (x : Letter w){binder(given)} : ∃ {names(own)} : Letter w, {stated} := by",
            f"by_cases h : {exists}",
            f"· obtain ⟨{listing}, found⟩ := h",
            f"  obtain ⟨⟨{listing}, _⟩, body, best⟩ := exists_best (n := w.length) (α := {tuples})",
            f"    [{', '.join(keys)}] (fun t => {body}) ({listing}, ()) found",
            f"  exact {paired([listing, 'fun _ => body', *unbeaten])}",
            f"· exact {paired(['x'] * template.bound + ['fun k => absurd k h'] * len(facts))}",
        ])  # fmt: skip


def _unbeaten(template: Template, tiebreaks: tuple[Tiebreak, ...]) -> str:
    size = template.given + template.bound
    other = range(size, size + template.bound)

    def is_ahead(tiebreak: Tiebreak, is_first: bool) -> Less:
        pair = other[tiebreak.place], template.given + tiebreak.place
        return Less(tiebreak.ranking, pair if is_first else (pair[1], pair[0]))

    known = Known().learn(beaten(template, tiebreaks).body, "k")
    tied = known.prove(template.body.renamed(dict(zip(range(template.given, size), other, strict=True))))
    *earlier, last = tiebreaks
    for tiebreak in earlier:
        tied = paired([tied, *(known.prove(~is_ahead(tiebreak, side)) for side in (True, False))])
    rival, wins = names(other, ", "), known.prove(is_ahead(last, last.is_first))
    return f"fun _ ⟨{rival}, k⟩ => best{'.2' * len(earlier)}.1 ({rival}, ()) {tied} {wins}"
