"""Theorems, and the one way to get one."""

from collections.abc import Sequence
from dataclasses import InitVar, dataclass

from pam.proof.kernel.certificates import Certificate, require
from pam.proof.kernel.goals import Goal
from pam.proof.kernel.grounding import ground
from pam.proof.kernel.propagation import refute

_SEAL = object()


@dataclass(frozen=True)
class Theorem:
    """The goal is true, if the axioms are and so is each thing that it assumes."""

    goal: Goal
    assumes: tuple[str, ...]
    seal: InitVar[object] = None

    def __post_init__(self, seal: object) -> None:
        if seal is not _SEAL:
            raise TypeError("only the kernel's check makes a theorem")


def check(goal: Goal, certificate: Certificate, lemmas: Sequence[Theorem] = ()) -> Theorem:
    """The goal as a theorem, if the certificate derives it from the lemmas. Otherwise raises Refused."""
    for lemma in lemmas:
        require(type(lemma) is Theorem and lemma.goal.family is goal.family, "a lemma is no theorem about this family")
    whole = goal.given(lemma.goal for lemma in lemmas)
    require(len(certificate) == len(whole.cases), "it has the wrong number of cases")
    for case, refutation in zip(whole.cases, certificate, strict=False):
        refute(ground(whole, case, refutation).clauses, refutation.lemmas)
    assumed = [*goal.assumes, *(assumption for lemma in lemmas for assumption in lemma.assumes)]
    return Theorem(goal, tuple(dict.fromkeys(assumed)), _SEAL)
