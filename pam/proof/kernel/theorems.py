"""Theorems, and the one way to get one."""

from collections.abc import Sequence
from dataclasses import InitVar, dataclass

from pam.proof.kernel.certificates import Certificate, Refused, require
from pam.proof.kernel.goals import Goal
from pam.proof.kernel.grounding import ground
from pam.proof.kernel.induction import facts_for
from pam.proof.kernel.propagation import refute
from pam.proof.kernel.series.checking import require_follows
from pam.proof.kernel.series.goals import CountingGoal, Solution

_SEAL = object()


@dataclass(frozen=True)
class Theorem:
    """The goal is true, if the axioms are."""

    goal: Goal | CountingGoal
    seal: InitVar[object] = None

    def __post_init__(self, seal: object) -> None:
        if seal is not _SEAL:
            raise TypeError("only the kernel's check makes a theorem")


def check(goal: Goal | CountingGoal, certificate: Certificate | Solution, lemmas: Sequence[Theorem] = ()) -> Theorem:
    """The goal as a theorem, if the certificate derives it from the lemmas. Otherwise raises Refused."""
    if type(goal) is CountingGoal and type(certificate) is Solution:
        require_follows(goal, certificate)
    elif type(goal) is Goal and type(certificate) is list:
        _require_refutes(goal, certificate, lemmas)
    else:
        raise Refused("it is for another kind of goal")
    return Theorem(goal, _SEAL)


def _require_refutes(goal: Goal, certificate: Certificate, lemmas: Sequence[Theorem]) -> None:
    proved = [lemma.goal for lemma in lemmas if type(lemma) is Theorem]
    given = [lemma for lemma in proved if type(lemma) is Goal and goal.may_use(lemma)]
    require(len(given) == len(lemmas), "a lemma is no theorem about these words and patterns")
    whole = goal.given(given)
    require(len(certificate) == len(whole.cases), "it has the wrong number of cases")
    for case, refutation in zip(whole.cases, certificate, strict=False):
        facts = facts_for(goal, case, refutation)
        refute(ground(whole, facts, refutation).clauses, refutation.lemmas)
