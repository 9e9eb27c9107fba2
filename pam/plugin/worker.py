"""Running claims, in the process that collects them."""

import inspect
import os
import shlex
from collections.abc import Generator
from typing import Any

import hypothesis
import msgspec
import pytest

from pam import slips, sources
from pam.engine import switch
from pam.errors import PamError
from pam.harness.check import Check
from pam.harness.declaring.inventory import is_open, paper_folder
from pam.harness.evidence.failures import Contradiction, Inconclusive, Refuted, describe, name_case
from pam.harness.evidence.ledger import Ledger, TimeLimit, summary
from pam.harness.evidence.records import Outcome
from pam.harness.evidence.results import Failure
from pam.harness.guards import strict, text
from pam.plugin import certificates, guards, manifest, options
from pam.plugin.collection import Collection, VanishedClaim
from pam.plugin.garbage import Garbage

_CHECK = pytest.StashKey[Check]()
_OUTCOME = pytest.StashKey[Outcome]()


class Worker:
    def __init__(self, config: pytest.Config) -> None:
        self.config = config
        self._garbage = Garbage()
        self.collection = Collection()
        self.manifest = ""
        self._manifest_sent = False
        self._tests: dict[pytest.Item, str] = {}

    def pytest_collection_finish(self, session: pytest.Session) -> None:
        selected = set(session.items)
        # Two node ids may name one file, which is then collected twice; and two files may give one node id.
        by_place = {(item.path, item.nodeid): item for item in self.collection.claims}
        by_place |= {(item.path, item.nodeid): item for item in self.collection.claims if item in selected}
        self._tests = {item: str(number) for number, item in enumerate(by_place.values())}
        if self._tests:
            described = manifest.describe(self._tests, selected, self.collection.files, options.home(self.config))
            self.manifest = msgspec.json.encode(described).decode()
        for item in self._tests:
            if isinstance(item, pytest.Function) and hasattr(item.obj, "hypothesis"):
                _allow_for_checks(item.obj)

    @pytest.fixture
    def check(self, request: pytest.FixtureRequest) -> Check:
        """Checks a claim's statements as far as the run's depth says, and gathers the evidence."""
        if _CHECK not in request.node.stash:
            pytest.fail('a test that uses `check` needs @claim("some-id", "Its statement.")', pytrace=False)
        check: Check = request.node.stash[_CHECK]
        return check

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_setup(self, item: pytest.Item) -> None:
        """Each attempt at a test gets a clean ledger."""
        if isinstance(item, VanishedClaim):
            item.stash[_OUTCOME] = Outcome("incomplete", item.reason)
        elif item.get_closest_marker("pam_claim"):
            pin = manifest.pin_of(item)
            item.stash[_CHECK] = Check(
                options.depth(self.config), item.name, pin.pin if pin else None, certificates.prover_for(item)
            )
            if _OUTCOME in item.stash:
                del item.stash[_OUTCOME]

    @pytest.hookimpl(tryfirst=True)
    def pytest_pyfunc_call(self, pyfuncitem: pytest.Function) -> bool | None:
        if _CHECK not in pyfuncitem.stash:
            return None
        inquiry = pyfuncitem.stash[_CHECK].inquiry
        ledger = inquiry.ledger
        inquiry.parameters += pyfuncitem.callspec.params if hasattr(pyfuncitem, "callspec") else ()
        inquiry.may_be_trivial = any(mark.kwargs.get("trivial") for mark in pyfuncitem.iter_markers("pam_claim"))
        raised = None
        try:
            self._run(pyfuncitem, ledger)
        except (Exception, SystemExit, TimeLimit) as error:
            ledger.stopped(error)
            raised = error
        outcome = pyfuncitem.stash[_OUTCOME] = ledger.outcome(manifest.pin_of(pyfuncitem))
        self._place(outcome, pyfuncitem)
        if paper_folder(pyfuncitem.path) is None and not is_open(pyfuncitem.path):
            outcome.understood = [statement.in_words() for statement in ledger.statements]
        if inquiry.prover:
            outcome.tried_proofs = not ledger.has_extra_patterns
            certificates.close(inquiry.prover, pyfuncitem, outcome, list(ledger.goals))
        if any(isinstance(stop, Contradiction) for stop in ledger.stops):
            pyfuncitem.session.shouldstop = outcome.reason
        _end(pyfuncitem, outcome, raised)
        return True

    def _run(self, item: pytest.Function, ledger: Ledger) -> None:
        ledger.shrinks = hasattr(item.obj, "hypothesis")
        compiled_as = getattr(getattr(inspect.unwrap(item.obj), "__code__", None), "co_filename", "")
        if os.path.basename(compiled_as) == item.path.name and not os.path.exists(compiled_as):
            sources.moved[compiled_as] = str(item.path)
        was_traced = guards.is_traced()
        with guards.reached_asserts(item.path, lambda: was_traced or bool(ledger.calls)) as asserts:
            self._call(item, ledger)
        if was_traced and not ledger.calls and not ledger.stops:
            # The other tracer has seen the whole test by now, and can be spared for a second run.
            with guards.reached_asserts(item.path, lambda: False) as asserts:
                self._call(item, ledger)
        if (asserts and not ledger.calls) or (ledger.calls and sources.has_assert([item.obj, *item.funcargs.values()])):
            ledger.plain = "given" if ledger.shrinks else "assert"

    def _call(self, item: pytest.Function, ledger: Ledger) -> None:
        use = switch.Use.NEVER if self.config.option.pam_engine == "reference" else switch.Use.IN_BULK
        arguments = {name: item.funcargs[name] for name in item._fixtureinfo.argnames}  # noqa: SLF001 (as pytest does)
        with (
            switch.using(use),
            self._garbage.collected_rarely(),
            guards.time_limit(options.time_limit(self.config)),
            strict.throughout(text.compares_with_literals([item.obj])),
            strict.comparisons(True, in_sets_too=False),
            slips.watching() as refused,
        ):
            text.refuse_slips([item.obj])
            returned = item.obj(**arguments)
        for error in refused:
            ledger.stopped(error)
        if returned is not None:
            if inspect.iscoroutine(returned):
                returned.close()
            what = returned if isinstance(returned, bool) else f"a {type(returned).__name__}"
            raise Inconclusive(f"the test returned {what}, which checks nothing: use a verb of `check`, or assert")

    def _place(self, outcome: Outcome, item: pytest.Function) -> None:
        """Add the test's parameters, and the whole command that repeats a random find."""
        parameters = {name: summary(x) for name, x in item.callspec.params.items()} if hasattr(item, "callspec") else {}
        legible = {name: [value] for name, value in parameters.items() if value and "<" not in value}
        outcome.parameters = {**legible, **outcome.parameters}
        failure: Failure | None = outcome.failure
        if failure:
            failure.parameters = ", ".join(f"{name} = {value}" for name, value in parameters.items())
        if failure and failure.repeat:
            here = self.config.invocation_params.dir
            path = os.path.relpath(item.path, here) if item.path.drive == here.drive else str(item.path)
            failure.repeat = f"pytest {shlex.quote(path + '::' + item.nodeid.partition('::')[2])} {failure.repeat}"

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item, call: pytest.CallInfo[None]
    ) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        # Strings only, since xdist's transport takes plain types. The manifest goes with the first report of all,
        # so that a crash cannot lose it.
        sent = vars(report)
        if not self._manifest_sent:
            sent["pam_manifest"] = self.manifest
            self._manifest_sent = True
        if item not in self._tests:
            return report
        if call.when == "call" and _is_running(item):  # a subtest, which catches whatever ends it
            if call.excinfo:
                item.stash[_CHECK].inquiry.ledger.stopped(call.excinfo.value)
            return report
        sent["pam_test"] = self._tests[item]
        if call.when == "call" and _OUTCOME in item.stash:
            sent["pam_outcome"] = msgspec.json.encode(item.stash[_OUTCOME]).decode()
        return report


def _is_running(item: pytest.Item) -> bool:
    return _CHECK in item.stash and slips.is_watching() and _OUTCOME not in item.stash


def _end(item: pytest.Function, outcome: Outcome, raised: BaseException | None) -> None:
    """Tell pytest how the test ended. What pam did not raise goes on, for its traceback."""
    if outcome.status == "pinned" and outcome.failure:
        pytest.xfail(f"erratum: {name_case(outcome.failure.at)}")
    if isinstance(raised, PamError) and outcome.status == "incomplete":
        pytest.fail(f"No verdict: {guards.blame(raised, item.path)}", pytrace=False)
    if raised and not isinstance(raised, Refuted | Inconclusive | TimeLimit):
        raise raised
    if outcome.status == "refuted" and outcome.failure:
        pytest.fail(f"Counterexample: {describe(outcome.failure)}", pytrace=False)
    if outcome.status == "incomplete":
        pytest.fail(f"No verdict: {outcome.reason}", pytrace=False)


def _allow_for_checks(test: Any) -> None:
    """Let a claim's own @given load the engine and use `check`. Hypothesis has no public way to amend settings."""
    test = getattr(test, "__func__", test)
    usual = vars(test).get("_hypothesis_internal_use_settings")
    harmless = ("function_scoped_fixture", "too_slow", "nested_given")
    suppressed = [check for check in hypothesis.HealthCheck if check.name in harmless]
    suppressed += usual.suppress_health_check if usual else ()
    amended = hypothesis.settings(usual, deadline=None, suppress_health_check=suppressed)
    vars(test)["_hypothesis_internal_use_settings"] = amended
