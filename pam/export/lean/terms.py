"""Formulas as Lean propositions, and the proofs that only take them apart and put them together."""

from collections.abc import Iterable, Sequence

from pam.logic.formulas import Exists, Formula, Junction, Less, Template, parts_of
from pam.logic.runs import Leaving
from pam.logic.structures import POSITION, VALUE, Ranking


class Vocabulary:
    """Numbers the runs and the templates of one file. The variable i is called xi."""

    def __init__(self) -> None:
        self.runs: dict[Leaving, str] = {}
        self.templates: dict[Template, str] = {}
        #: What has to come before the theorems, in order.
        self.declarations: list[str] = []

    def run(self, stack: Leaving) -> str:
        return self.runs.setdefault(stack, f"s{len(self.runs) + 1}")

    def ranking(self, ranking: Ranking) -> str:
        if isinstance(ranking, Leaving):
            return f"(rank ({self.run(ranking)} w))"
        return {POSITION: "position", VALUE: "(value w)"}[ranking]

    def template(self, template: Template) -> str:
        if template not in self.templates:
            body = self.says(template.body)
            name = self.templates[template] = f"T{len(self.templates)}"
            own = names(range(template.given, template.given + template.bound))
            given = binder(range(template.given))
            self.declarations.append(f"def {name} (w : List Nat){given} : Prop := ∃ {own} : Letter w, {body}")
        return self.templates[template]

    def says(self, formula: Formula, points: Sequence[str] = ()) -> str:
        """With those names for the variables, if any are given."""
        if isinstance(formula, Junction):
            return joined(formula.is_all, [self.says(part, points) for part in formula.parts])
        assert isinstance(formula, Less | Exists)
        at = [points[variable] if points else f"x{variable}" for variable in variables_of(formula)]
        atom = self.atom(formula.ranking if isinstance(formula, Less) else formula.template, at)
        return atom if formula.holds else f"¬{atom}"

    def atom(self, subject: Ranking | Template, at: Sequence[str]) -> str:
        head = f"Lt {self.ranking(subject)}" if isinstance(subject, Ranking) else f"{self.template(subject)} w"
        return " ".join([head, *at])


def variables_of(leaf: Less | Exists) -> list[int]:
    return [variable for variable in leaf.variables if isinstance(variable, int)]


def names(variables: Iterable[int], separator: str = " ") -> str:
    return separator.join(f"x{variable}" for variable in variables)


def binder(variables: Sequence[int]) -> str:
    return f" ({names(variables)} : Letter w)" if variables else ""


def listed(items: Iterable[object]) -> str:
    return f"[{', '.join(map(str, items))}]"


def joined(is_all: bool, parts: Sequence[str]) -> str:
    return f"({(' ∧ ' if is_all else ' ∨ ').join(parts)})" if parts else str(is_all)


def paired(proofs: Sequence[str]) -> str:
    return "trivial" if not proofs else proofs[0] if len(proofs) == 1 else f"⟨{', '.join(proofs)}⟩"


def part(proof: str, place: int, parts: int) -> str:
    """One conjunct."""
    return proof + ".2" * place + ".1" * (place < parts - 1)


def opened(leaf: Exists, variables: Sequence[int]) -> Formula:
    return leaf.template.body.renamed(dict(enumerate([*leaf.variables, *variables])))


def negated(formula: Formula, denial: str) -> str:
    """From a proof that the formula is false, one of `~formula`."""
    if not isinstance(formula, Junction):
        return denial if getattr(formula, "holds", True) else f"(not_not.1 {denial})"
    if not formula.parts:
        return f"({denial} trivial)" if formula.is_all else "trivial"
    first, *others = formula.parts
    rest = others[0] if len(others) == 1 else Junction(formula.is_all, tuple(others))
    if formula.is_all:
        return f"((not_both {denial}).imp (fun h => {negated(first, 'h')}) fun h => {negated(rest, 'h')})"
    return f"((not_or.1 {denial}).elim fun g h => ⟨{negated(first, 'g')}, {negated(rest, 'h')}⟩)"


class Known:
    """Proofs of some formulas, from which those of their conjunctions and disjunctions are put together."""

    def __init__(self, earlier: "Known | None" = None) -> None:
        self.proofs: dict[Formula, str] = dict(earlier.proofs) if earlier else {}

    def learn(self, formula: Formula, proof: str) -> "Known":
        parts = parts_of(formula, is_all=True)
        self.proofs |= {one: part(proof, place, len(parts)) for place, one in enumerate(parts)}
        return self

    def learn_each(self, formulas: Sequence[Formula], proof: str) -> "Known":
        for place, formula in enumerate(formulas):
            self.learn(formula, part(proof, place, len(formulas)))
        return self

    def can_prove(self, formula: Formula) -> bool:
        if formula in self.proofs or not isinstance(formula, Junction):
            return formula in self.proofs
        return (all if formula.is_all else any)(map(self.can_prove, formula.parts))

    def prove(self, formula: Formula) -> str:
        if formula in self.proofs or not isinstance(formula, Junction):
            return self.proofs[formula]
        if formula.is_all:
            return self.prove_each(formula.parts)
        place = [self.can_prove(one) for one in formula.parts].index(True)
        proof = self.prove(formula.parts[place])
        proof = f"(Or.inl {proof})" if place < len(formula.parts) - 1 else proof
        return "(Or.inr " * place + proof + ")" * place

    def prove_each(self, formulas: Sequence[Formula]) -> str:
        return paired([self.prove(formula) for formula in formulas])
