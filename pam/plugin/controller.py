"""Gathering outcomes into results, in the process that the user started."""

from collections import Counter
from pathlib import Path
from textwrap import shorten

import msgspec
import pytest

from pam.errors import PamError
from pam.harness.evidence.failures import name_case
from pam.harness.evidence.records import Manifest, Outcome
from pam.harness.evidence.results import Entry, Results
from pam.harness.evidence.verdicts import Judgement, judge
from pam.plugin import completeness, options
from pam.report import publish
from pam.report.phrases import evidence_text, standing


class Controller:
    def __init__(self, config: pytest.Config, manifest: str, uncollected: list[str]) -> None:
        self.config, self.uncollected, self.home = config, uncollected, options.home(config)
        self.manifest = msgspec.json.decode(manifest, type=Manifest)
        self.outcomes: dict[str, Outcome] = {}
        self.summary: list[tuple[str, str]] = []
        #: For each node id, the test that was last set up under it.
        self.begun: dict[str, str] = {}

    def record(self, report: pytest.TestReport) -> None:
        test = getattr(report, "pam_test", None)
        if report.when not in ("setup", "call", "teardown"):  # a crashed worker's report has nothing of ours
            first = next((part.test for part in self.manifest.parts if part.node == report.nodeid), None)
            test = self.begun.get(report.nodeid, first)
        if test is None:
            return
        if report.when == "setup":
            self.begun[report.nodeid] = test
            self.outcomes.pop(test, None)  # a test that is run again starts afresh
        sent = getattr(report, "pam_outcome", None)
        outcome = msgspec.json.decode(sent, type=Outcome) if sent else _ended_by_pytest(report)
        earlier = self.outcomes.get(test)
        if outcome and (earlier is None or earlier.status in ("held", "pinned")):
            self.outcomes[test] = outcome

    def pytest_sessionfinish(self, session: pytest.Session, exitstatus: int) -> None:
        stopped = "the run stopped early" if session.shouldfail or session.shouldstop else "the run was interrupted"
        judgement = judge(self.manifest, self.outcomes, not_run=f"not run: {stopped}")
        judgement.errors.extend(completeness.misnamed(completeness.claim_files_left_out(self.manifest, self.home)))
        named = self.config.option.pam_report
        gaps = [*sorted(set(self.uncollected)), *judgement.errors]
        gaps += completeness.gaps(judgement.entries, self.manifest, self.home, replaces_reports=not named)
        changed = options.changed_options(self.config)
        run = Results(
            depth=self.config.option.pam_depth,
            complete=not gaps,
            command=f"pam verify{changed}",
            gaps=gaps,
            claims=judgement.entries,
            papers=self.manifest.papers,
        )
        self._summarise(judgement)
        failed = bool(judgement.red or judgement.errors)
        if named:
            folder = self.config.invocation_params.dir / named
        else:
            folder = self.home / ("reports" if not gaps and not changed else publish.SCRATCH)
        try:
            publish.publish(run, folder, self.home)
            partial = f" (a partial run: {gaps[0]})" if gaps else ""
            self.summary.append((f"reports: {_shown(folder / 'README.md')}{partial}", ""))
        except PamError as error:
            failed = True
            self.summary.append((f"error: {error}", "red"))
        if failed and exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED):
            session.exitstatus = pytest.ExitCode.TESTS_FAILED

    def _summarise(self, judgement: Judgement) -> None:
        entries = [entry for entry in judgement.entries if entry.reason != "deselected"]
        for entry in entries:
            is_red = entry in judgement.red
            if is_red or len(entries) <= 20 or entry.verdict == "incomplete" or entry.source == "conjectures":
                self.summary.append((_line(entry), "red" if is_red else ""))
                self.summary += [(f"  {line}", "") for line in (*_correction(entry), *self._understood(entry))]
        remarks = sorted(remark for outcome in self.outcomes.values() for remark in outcome.remarks)
        self.summary += [(f"note: {remark}", "yellow") for remark in remarks]
        self.summary += [(f"error: {error}", "red") for error in judgement.errors]
        kinds = Counter(
            "failed as recorded errata" if e.verdict == "failed" and e not in judgement.red else e.verdict
            for e in entries
        )
        order = ("verified", "failed as recorded errata", "failed", "open", "incomplete")
        totals = ", ".join(f"{kinds[kind]} {kind}" for kind in order if kinds[kind])
        if deselected := len(judgement.entries) - len(entries):
            totals += f"{', ' * bool(totals)}{deselected} incomplete since deselected"
        proved = [
            entry.evidence for entry in judgement.entries if entry.verdict == "verified" and entry.evidence.proved
        ]
        if proved:
            kinds = Counter("proved in full" if evidence.in_full else "with limits" for evidence in proved)
            shares = ", ".join(f"{number} {kind}" for kind, number in sorted(kinds.items()))
            totals += f"; of the verified, {len(proved)} proved for every n: {shares}"
        self.summary.append((totals, "bold"))

    def _understood(self, entry: Entry) -> list[str]:
        parts = (part for part in self.manifest.parts if (part.source, part.id) == (entry.source, entry.id))
        outcomes = (self.outcomes[part.test] for part in parts if part.test in self.outcomes and not part.corrects)
        statements = dict.fromkeys(statement for outcome in outcomes for statement in outcome.understood)
        return [f"read as: {shorten(statement, 400, placeholder=' …')}" for statement in list(statements)[:3]]

    def pytest_terminal_summary(self, terminalreporter: "pytest.TerminalReporter") -> None:
        terminalreporter.section("claims")
        for line, style in self.summary:
            terminalreporter.line(line, **({style: True} if style else {}))


def _ended_by_pytest(report: pytest.TestReport) -> Outcome | None:
    if report.skipped and not hasattr(report, "wasxfail"):
        reason = report.longrepr[2] if isinstance(report.longrepr, tuple) else ""
        if "got empty parameter set" in reason:
            return Outcome("incomplete", "nothing checked: the list of parameters is empty")
        return Outcome("omitted", f"skipped: {reason.removeprefix('Skipped').lstrip(': ')}".rstrip(": "))
    if report.when not in ("setup", "call", "teardown"):
        return Outcome("incomplete", "worker crash")
    if not report.passed:
        cause = getattr(getattr(report.longrepr, "reprcrash", None), "message", "").partition("\n")[0]
        return Outcome("incomplete", f"exception: pytest ended the test during its {report.when}: {cause}".rstrip(": "))
    return Outcome("incomplete", "not run as a plain test function") if report.when == "call" else None


def _line(entry: Entry) -> str:
    if entry.verdict == "failed" and entry.failures:
        first = entry.failures[0]
        detail = "; ".join(filter(None, [f"{name_case(first.at)}: {first.detail}", first.parameters, entry.reason]))
    else:
        detail = entry.reason or evidence_text(entry.evidence)
    return " ".join(f"{entry.verdict} {entry.id}: {detail}".split())


def _correction(entry: Entry) -> list[str]:
    fix = entry.erratum and entry.erratum.correction
    return (
        [f"correction: {fix.statement} ({standing(fix.evidence) if fix.verdict == 'verified' else fix.verdict})"]
        if fix
        else []
    )


def _shown(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
