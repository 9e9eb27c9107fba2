"""The proofs of one certificate file as Lean theorems."""

from collections.abc import Sequence

from pam.combinatorics.families import RGF, Cayley, Modified, Permutations
from pam.export import NotExportable
from pam.export.grounded import Grounded
from pam.export.lean.axioms import RunAxioms, Shapes
from pam.export.lean.refutations import Refuting
from pam.export.lean.statements import Statements
from pam.export.lean.terms import Vocabulary, negated, part
from pam.export.lean.witnesses import Steps
from pam.logic.formulas import Formula, Junction
from pam.logic.runs import stacks_in
from pam.logic.sets import FACTS
from pam.proof.kernel import Certificate, CountingGoal, Goal
from pam.proof.kernel.axioms import SOME_LETTER

_MODIFIED = "((modified_iff w (ne_nil_of_length_pos x.pos)).1 family).2"
#: For each family, its predicate, and the proofs of what the kernel knows about it.
_FAMILIES = {
    Permutations: ("IsPermutation", []),
    Cayley: ("IsCayley", []),
    RGF: ("IsRGF", ["(rgf_described family)"]),
    Modified: ("IsModified", [f"{_MODIFIED}.1", f"{_MODIFIED}.2"]),
}


def exportable(goal: Goal | CountingGoal) -> Goal:
    """The goal, or an error that names what Lean's library lacks for it."""
    if not isinstance(goal, Goal):
        raise NotExportable("a proof about counts")
    if goal.constants:
        raise NotExportable("a proof for every σ" if goal.speaks_of_sigma else "a proof with a chosen letter")
    if goal.family not in _FAMILIES:
        raise NotExportable(f"a proof about {goal.family.kind}")
    for pattern in (pattern for stack in stacks_in(goal.statement) for pattern in stack.machine.patterns):
        if not pattern.is_classical:
            raise NotExportable(f"a stack that avoids {pattern}, which is not classical")
    return goal


class Theorems:
    def __init__(self) -> None:
        self._vocabulary = Vocabulary()
        self._shapes, self._steps = Shapes(self._vocabulary), Steps(self._vocabulary)
        self._statements = Statements(self._vocabulary, self._shapes)
        self._axioms: dict[Formula, str] = {}
        self._goals: dict[Goal, str] = {}
        #: The names of the theorems that have been stated.
        self.names: list[str] = []
        #: The part that a referee reads.
        self.opening: list[str] = []

    def state(self, goal: Goal, comment: str) -> None:
        """Call it for each goal to be shown, before any is proved."""
        defined = len(self._statements.runs)
        stated = self._statements.says(goal.statement)
        number = len(self.names) + 1
        self.names.append(f"theorem{number}")
        family = _FAMILIES[goal.family][0]
        self.opening += [*self._statements.runs.values()][defined:]
        self.opening += [f"/-- {comment} -/\ndef Statement{number} : Prop := ∀ w, {family} w → w ≠ [] →\n  {stated}"]

    def prove(self, goal: Goal, lemmas: Sequence[Goal], certificate: Certificate) -> None:
        whole, says = goal.given(lemmas), self._vocabulary.says
        for stack in stacks_in(whole.statement):
            if stack not in self._statements.runs:
                self._statements.define(stack)
                self._vocabulary.declarations.append(self._statements.runs[stack])
            if f"{self._vocabulary.run(stack)}_axiom0" not in self._axioms.values():
                self._axioms |= RunAxioms(stack, self._vocabulary, self._shapes).declare()
        name = f"goal{len(self._vocabulary.declarations)}"
        setting = f"(w) (family : {_FAMILIES[goal.family][0]} w) (x : Letter w)"
        for number, (case, refutation) in enumerate(zip(whole.cases, certificate, strict=True)):
            premises = {axiom: f"({theorem} w)" for axiom, theorem in self._axioms.items()}
            premises |= zip(FACTS[goal.family], _FAMILIES[goal.family][1], strict=False)
            premises |= {SOME_LETTER: "⟨x, trivial⟩"} | {fact: f"h{k}" for k, fact in enumerate(case)}
            grounded = Grounded(whole, case, refutation)
            refuting = Refuting(grounded, refutation.lemmas, self._vocabulary, self._steps, premises)
            assumed = "".join(f" (h{k} : {says(fact)})" for k, fact in enumerate(case))
            lines = [f"theorem {name}_case{number} {setting}{assumed} : False := by", *refuting.lines()]
            self._vocabulary.declarations.append("\n  ".join(lines))
        facts = [(lemma.statement, f"({self._goals[lemma]} w family x)") for lemma in lemmas]
        self._vocabulary.declarations.append(
            f"theorem {name} {setting} : {says(goal.statement)} := byContradiction fun h =>\n"
            f"  have fails : {says(~goal.statement)} := {negated(goal.statement, 'h')}\n"
            f"  {_by_cases(name, whole.cases, [*facts, (~goal.statement, 'fails')], {})}"
        )
        self._goals[goal] = name

    def conclude(self, goal: Goal, number: int) -> None:
        proved = f"({self._goals[goal]} w family ⟨0, length_pos_iff.2 nonempty⟩)"
        proof = self._statements.proof(goal.statement, proved)
        self._vocabulary.declarations.append(
            f"theorem theorem{number} : Statement{number} := fun w family nonempty =>\n  {proof}"
        )

    @property
    def proofs(self) -> list[str]:
        return self._vocabulary.declarations


def _by_cases(
    name: str, cases: list[list[Formula]], waiting: list[tuple[Formula, str]], known: dict[Formula, str], depth: int = 0
) -> str:
    """A proof of False from the formulas that are waiting, by splitting them until they make up one of the cases."""
    known, splits = dict(known), []
    for formula, proof in (waiting := list(waiting)):
        if not isinstance(formula, Junction):
            if ~formula in known:
                return f"absurd {proof} {known[~formula]}" if formula.holds else f"absurd {known[~formula]} {proof}"  # type: ignore[attr-defined]
            known[formula] = proof
        elif formula.is_all:
            waiting += [(one, part(proof, k, len(formula.parts))) for k, one in enumerate(formula.parts)]
        else:
            splits.append((formula, proof))
    for number, case in enumerate(cases):
        if all(fact in known for fact in case):
            return " ".join([f"{name}_case{number} w family x", *(known[fact] for fact in case)])
    (formula, proof), *others = sorted(splits, key=lambda split: any(one in known for one in split[0].parts))
    if not formula.parts:
        return proof
    first, *rest = formula.parts
    own = f"k{depth}"
    sides = [first, rest[0] if len(rest) == 1 else Junction(False, tuple(rest))]
    branches = [f"(fun {own} => {_by_cases(name, cases, [*others, (side, own)], known, depth + 1)})" for side in sides]
    return f"Or.elim {proof} {' '.join(branches)}"
