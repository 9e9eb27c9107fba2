"""The record of one test of a claim. Verbs write to it, and the outcome is read from it alone."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal

from pam.errors import PamError
from pam.harness.evidence.failures import Inconclusive, Refuted, name_case
from pam.harness.evidence.records import Call, Outcome, Pin
from pam.harness.evidence.results import Failure
from pam.harness.evidence.totals import joined


class Ledger:
    def __init__(self) -> None:
        self.calls: list[Call] = []
        #: The first few statements about words, to be shown as pam understood them.
        self.statements: list[Any] = []
        #: The goals of the theorems that verbs other than `lemma` have entered.
        self.goals: dict[Any, None] = {}
        self.notes: list[str] = []
        self.slips: list[str] = []
        #: The values that each named loop went through.
        self.parameters: dict[str, list[str]] = {}
        #: For each sequence to plot, the ratios of its terms.
        self.ratios: dict[str, list[float]] = {}
        self.atlas: dict[str, dict[str, str]] = {}
        #: Whatever stopped a verb or the test, even if the claim's own code caught it.
        self.stops: list[BaseException] = []
        #: Why a loop over every σ did not reach its end, if it did not.
        self.left_early = ""
        #: Whether such a loop went further than it usually does.
        self.has_extra_patterns = False
        #: Whether the test runs under Hypothesis, which meets the smallest counterexample last.
        self.shrinks = False
        #: How the test did checking of its own, if it did.
        self.plain: Literal["assert", "given"] | None = None

    def stopped(self, error: BaseException) -> None:
        if not any(error is stop for stop in self.stops):
            self.stops.append(error)

    @contextmanager
    def taking_back(self) -> Iterator[None]:
        """The calls of this block are no evidence, and a counterexample that ends it is expected."""
        calls, left_early, goals = len(self.calls), self.left_early, dict(self.goals)
        parameters = {name: list(values) for name, values in self.parameters.items()}
        try:
            yield
        except Refuted as refuted:
            self.stops = [stop for stop in self.stops if stop is not refuted]
            raise
        finally:
            del self.calls[calls:]
            self.parameters, self.left_early, self.goals = parameters, left_early, goals

    def outcome(self, erratum: Pin | None = None) -> Outcome:
        calls = joined(self.calls)
        outcome = Outcome("incomplete", calls=calls, notes=self.notes, slips=self.slips, plain=self.plain)
        outcome.parameters, outcome.ratios, outcome.atlas = self.parameters, self.ratios, self.atlas
        refutations = [stop for stop in self.stops if isinstance(stop, Refuted)]
        if self.shrinks:
            refutations.reverse()
        if refutations:
            self._read_refutation(max(refutations, key=lambda stop: stop.conclusive), erratum, outcome)
        elif self.stops:
            self._read_stop(self.stops[0], erratum, outcome)
        elif self.left_early:
            outcome.reason = self.left_early
        elif erratum:
            outcome.reason = f"the erratum pins {erratum.pin}, but the check no longer fails"
        elif not calls and not self.plain:
            outcome.reason = "nothing checked: no verb of `check` and no assert was reached"
        elif empty := _never_met(calls):
            outcome.reason = f"premise never met among the {empty.scope.family} up to n = {empty.scope.up_to}"
        else:
            outcome.status = "held"
        return outcome

    def _read_refutation(self, refuted: Refuted, erratum: Pin | None, outcome: Outcome) -> None:
        failure = refuted.failure
        if erratum and failure.at == erratum.pin:
            outcome.status, outcome.failure = "pinned", failure
        elif erratum:
            outcome.reason = f"the erratum pins {erratum.pin}, but the check fails at {failure.at}: {failure.detail}"
        elif refuted.conclusive:
            outcome.status, outcome.failure = "refuted", failure
        else:
            outcome.reason = f"{name_case(failure.at)}: {failure.detail}"

    def _read_stop(self, stop: BaseException, erratum: Pin | None, outcome: Outcome) -> None:
        first = _failed_assert(stop)
        if first and not erratum and not self.calls:
            outcome.status = "refuted"
            outcome.failure = Failure({"case": "a plain assert"}, summary(first))
        elif isinstance(stop, Inconclusive | TimeLimit | PamError):
            outcome.reason = summary(stop)
        else:
            outcome.reason = f"exception: {type(stop).__name__}: {summary(stop)}"


class TimeLimit(BaseException):
    """Not an Exception, so that neither a predicate nor Hypothesis can swallow it."""


def _never_met(calls: list[Call]) -> Call | None:
    """A call that checked no case. In a loop it is enough that some turn did."""
    met = {call.site for call in calls if call.scope.premise_met or call.scope.terms or call.scope.random_premise_met}
    met |= {call.site for call in calls if call.facts}
    return next((call for call in reversed(calls) if call.site not in met), None)


def _failed_assert(stop: BaseException) -> AssertionError | None:
    if isinstance(stop, BaseExceptionGroup):
        return next(filter(None, map(_failed_assert, stop.exceptions)), None)
    return stop if isinstance(stop, AssertionError) else None


def summary(value: object) -> str:
    """The first line of a value or an error, with its notes, and without memory addresses."""
    notes = [f"({note})" for note in getattr(value, "__notes__", ())]
    lines = [*str(value).splitlines()[:1], *notes[:1]]
    return re.sub(r" at 0x[0-9a-f]+", "", " ".join(" ".join(lines).split()))[:300]
