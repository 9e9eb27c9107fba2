"""One case of a certificate as a Lean proof of False. No tactic has to search: each step is a term.

A proof that the variable v is true is called av, and one that it is false nv.
"""

from collections.abc import Iterator
from typing import Any

from pam.export.grounded import Grounded
from pam.export.lean.propagation import Lemma, Unit, needed_steps
from pam.export.lean.terms import Vocabulary, part
from pam.export.lean.witnesses import Steps
from pam.logic.formulas import Formula, Template, parts_of
from pam.logic.runs import Leaving
from pam.logic.structures import POSITION, Ranking
from pam.proof.kernel.certificates import Clause, Points


class Refuting:
    def __init__(
        self,
        grounded: Grounded,
        lemmas: list[Clause],
        vocabulary: Vocabulary,
        steps: Steps,
        premises: dict[Formula, str],
    ) -> None:
        self._grounded, self._vocabulary, self._steps, self._premises = grounded, vocabulary, steps, premises
        self._lemmas = lemmas
        self._clauses = [*grounded.clauses, *lemmas, []]
        self._meanings: dict[int, Any] = {variable: meaning for meaning, variable in grounded.variables.items()}

    def lines(self) -> Iterator[str]:
        for number, named in enumerate(self._grounded.named):
            lemma = self._steps.witness(named.template, named.tiebreaks)
            facts = [f"w{number}_{k}" for k in range(1 + len(named.tiebreaks))]
            given = " ".join(_names(named.points[: named.template.given]))
            yield f"obtain ⟨{', '.join([*_names(named.own), *facts])}⟩ := {lemma} w x {given}"
        for step in needed_steps(self._grounded.clauses, self._lemmas):
            if isinstance(step, Unit):
                yield self._unit(step)
            elif self._clauses[step.number]:
                yield self._lemma(step)
            else:
                yield from map(self._unit, step.units)
                yield f"exact {self._contradiction(step.conflict)}"

    def _unit(self, unit: Unit) -> str:
        if unit.literal == 1:
            return "have a1 : True := trivial"
        proof = f"fun {_proof(-unit.literal)} => {self._contradiction(unit.clause)}"
        proof = f"byContradiction {proof}" if unit.literal > 0 else proof
        return f"have {_proof(unit.literal)} : {self._says(unit.literal)} := {proof}"

    def _lemma(self, lemma: Lemma) -> str:
        assumed = " ".join(f"({_proof(-literal)} : {self._says(-literal)})" for literal in self._clauses[lemma.number])
        steps = [*map(self._unit, lemma.units), self._contradiction(lemma.conflict)]
        return "\n    ".join([f"have c{lemma.number} {assumed} : False :=", *steps])

    def _says(self, literal: int) -> str:
        meaning = self._meanings.get(abs(literal), "true")
        if meaning == "true":
            atom = "True"
        elif isinstance(meaning[0], Formula):
            atom = self._vocabulary.says(meaning[0], _names(meaning[1]))
        else:
            atom = self._vocabulary.atom(
                meaning[0], _names(meaning[1:] if isinstance(meaning[0], Ranking) else meaning[1])
            )
        return atom if literal > 0 else f"¬{atom}"

    def _contradiction(self, number: int) -> str:
        """From proofs that each literal of the clause is false."""
        clause = self._clauses[number]
        if number >= len(self._grounded.clauses):
            return " ".join([f"c{number}", *(_proof(-literal) for literal in clause)])
        if number in self._grounded.implied:
            formula, points = self._grounded.implied[number]
            return f"absurd {self._source(-clause[0], formula, points)} {_denial(clause[1:])}"
        meanings = [self._meanings[abs(literal)] for literal in clause]
        proofs = [_proof(-literal) for literal in clause]
        if isinstance(meanings[0][0], Template):
            rival, points = meanings[1]
            place, named = next(pair for pair in enumerate(self._grounded.named) if pair[1].points == points)
            return f"w{place}_{1 + named.rivals.index(rival)} {' '.join(proofs)}"
        if len(clause) == 2:
            return f"Lt.asymm {' '.join(proofs)}"
        if meanings[0][0] is meanings[1][0]:
            return f"Lt.split {' '.join(proofs)}"
        others = proofs[1:] if meanings[0][1:] == meanings[1][1:] else proofs[:0:-1]
        return f"Lt.differ {self._distinct(meanings[1][0])} {proofs[0]} {' '.join(others)}"

    def _distinct(self, ranking: Ranking) -> str:
        if isinstance(ranking, Leaving):
            return f"({self._vocabulary.run(ranking)}_lists w).distinct"
        return "position_distinct" if ranking is POSITION else "(value_distinct family)"

    def _source(self, condition: int, formula: Formula, points: Points) -> str:
        """A proof of the formula, which is one of the things that follow from the condition."""
        if condition == 1:
            return f"(show {self._vocabulary.says(formula)} from {self._premises[formula]})"
        subject = self._meanings[abs(condition)][0]
        proof = _proof(condition)
        if isinstance(subject, Template) and condition > 0:
            place = [named.points for named in self._grounded.named].index(points)
            subject, proof = subject.body, f"(w{place}_0 {proof})"
        elif isinstance(subject, Template):
            lemma = self._steps.instance(subject)
            subject, proof = subject.negation, f"({lemma} w {' '.join(_names(points))} {proof})"
        parts = parts_of(subject, is_all=True)
        return part(proof, parts.index(formula), len(parts))


def _denial(literals: Clause) -> str:
    def of_part(literal: int) -> str:
        if literal == -1:
            return "Lt.irrefl"
        return _proof(-literal) if literal > 0 else f"(not_not_intro {_proof(-literal)})"

    denials = list(map(of_part, literals))
    if not denials:
        return "id"
    return "".join(f"(not_or_intro {denial} " for denial in denials[:-1]) + denials[-1] + ")" * (len(denials) - 1)


def _proof(literal: int) -> str:
    return f"a{literal}" if literal > 0 else f"n{-literal}"


def _names(points: Points) -> list[str]:
    return [f"p{point}" for point in points]
