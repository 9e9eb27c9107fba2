"""The verbs of `check`, for a script or a notebook."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import wraps
from typing import Any

from pam import slips
from pam.asking.derivations import Derivation, derivation_of
from pam.asking.findings import Findings, findings_about
from pam.combinatorics import GradedSet
from pam.engine import switch
from pam.errors import InputError, PamError
from pam.harness.bounds import dice
from pam.harness.bounds.depth import Depth
from pam.harness.check import Check
from pam.harness.evidence.failures import Inconclusive, Refuted
from pam.harness.evidence.records import Part
from pam.harness.evidence.results import Location
from pam.harness.evidence.totals import evidence_of
from pam.harness.guards import strict
from pam.harness.guards.text import refuse_slips
from pam.kinds import checked
from pam.proof.kernel import Refused
from pam.proof.prover import Prover
from pam.report.markdown import text
from pam.report.phrases import evidence_text, failure_text
from pam.sorting import Av, Sort
from pam.sorting.batches import atoms_of

_QUESTION = Part("", "", "question", "", "", Location("", 0), selected=True)
_VERDICTS = {"held": "verified", "refuted": "failed"}


@dataclass(frozen=True, repr=False)
class Answer:
    """`verdict` is "verified", "failed" or "incomplete", and `counterexample` is such as {"word": "2341"}."""

    verdict: str
    proved: bool
    counterexample: dict[str, str] | None
    detail: str

    def __bool__(self) -> bool:
        if self.verdict == "incomplete":
            slips.refuse(f"there is no verdict: {self.detail}")
        return self.verdict == "verified"

    def __repr__(self) -> str:
        return f"{self.verdict}: {self.detail}"

    def _repr_markdown_(self) -> str:
        return f"**{self.verdict.capitalize()}**: {text(self.detail)}"


def _asking(verb: Callable[..., Any]) -> Any:
    @wraps(verb)
    def asked(self: object, /, *args: Any, **kwargs: Any) -> Answer:
        if slips.is_watching():
            slips.refuse("in a claim, write `check` in place of `ask`, whose answer is no part of the verdict")
        check = Check(Depth(), prover=Prover())
        with dice.leaving_no_folder(), switch.using(switch.Use.IN_BULK), strict.comparisons(True, False):  # noqa: SIM117
            with suppress(Refuted, Inconclusive), slips.watching():  # the ledger has what ended the verb
                refuse_slips(atom for value in (*args, *kwargs.values()) for atom in atoms_of(value))
                verb(check, *args, **kwargs)
        outcome = check.inquiry.ledger.outcome()
        evidence, failure = evidence_of([(_QUESTION, outcome)]), outcome.failure
        detail = failure_text(failure) if failure else outcome.reason or evidence_text(evidence)
        verdict = _VERDICTS.get(outcome.status, "incomplete")
        return Answer(verdict, evidence.proved is True, failure.at if failure else None, detail)

    return asked


class Ask:
    """Each verb of `check`, returning an `Answer`; and `guess` and `derive`.

    >>> from pam import Av, Sort, ask
    >>> ask.same_set(Sort("12"), Av("213")).proved, ask.subset(Sort("21"), Av("231"), up_to=5)
    (True, failed: 231: in Sort(21) but not in Av(231))
    """

    @checked
    def guess(self, words: GradedSet[Any], n: int | None = None) -> Findings:
        """What `pam guess` finds about a `Sort` or an `Av`, from its counts up to n or from those of some seconds."""
        return findings_about(_require_patterns(words), n)

    @checked
    def derive(self, words: GradedSet[Any]) -> Derivation:
        """What `pam derive` proves about the series of a `Sort`."""
        try:
            return derivation_of(_require_patterns(words))
        except Refused as error:
            raise PamError(f"{words} is out of reach, since {error}; ask.guess fits a formula to its counts") from None


def _require_patterns(words: GradedSet[Any]) -> Av | Sort:
    if not isinstance(words, Av | Sort):
        raise InputError(f"expected Sort(…) or Av(…), not {words}")
    return words


for _name, _verb in vars(Check).items():
    if hasattr(_verb, "__signature__") and _name != "lemma":
        setattr(Ask, _name, _asking(_verb))

ask: Any = Ask()
