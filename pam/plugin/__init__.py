"""The pytest plugin. pytest loads this module in every project, so it only watches for claims."""

import sys
from collections.abc import Generator
from typing import Any

import pytest

from pam import slips
from pam.errors import MAX_N, PamError

__all__: list[str] = []


def pytest_addoption(parser: pytest.Parser) -> None:
    add = parser.getgroup("pam", "claims about pattern-avoiding machines").addoption
    add("--pam-depth", choices=("quick", "standard", "deep"), default="standard", help="how far to look")
    add("--pam-max-n", type=_length, metavar="N", help="the exhaustive bound, in place of the depth's")
    add("--pam-report", metavar="DIR", help="write the reports to this folder")
    add("--pam-engine", choices=("compiled", "reference"), default="compiled", help="what runs the machine")
    add("--pam-proofs", choices=("replay", "search", "off"), default="replay", help="search: try harder")
    add("--pam-seed", type=int, default=0, metavar="N", help="the seed of the random search")
    add("--pam-timeout", type=_seconds, metavar="SECONDS", help="the time limit for each test; 0 for none")


def _length(text: str) -> int:
    from argparse import ArgumentTypeError

    if not (text.strip().isdecimal() and 1 <= int(text) <= MAX_N):
        raise ArgumentTypeError(f"must be a whole number from 1 to {MAX_N}, not {text!r}")
    return int(text)


def _seconds(text: str) -> float:
    from argparse import ArgumentTypeError

    if not text.strip().replace(".", "", 1).isdecimal() or float(text) > 1e8:
        raise ArgumentTypeError(f"must be a number of seconds, not {text!r}")
    return float(text)


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "pam_claim: set by pam.claim and pam.correction")
    config.addinivalue_line("markers", "pam_erratum: set by pam.erratum")
    config.pluginmanager.register(_Watcher(config), "pam-watcher")
    if config.option.pam_max_n and not hasattr(config, "workerinput"):
        from pam.plugin import options

        options.warn_if_hopeless(config)


class _Watcher:
    """Brings in the worker once a test module has imported `claim`, and the controller once a claim reports."""

    def __init__(self, config: pytest.Config) -> None:
        self.config, self.plugins = config, config.pluginmanager
        self.uncollected: list[str] = []

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_make_collect_report(
        self, collector: pytest.Collector
    ) -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
        # A claim file may build its sets as it is imported.
        with slips.watching():
            report = yield
        error = getattr(getattr(report, "call", None), "excinfo", None)
        if error and isinstance(error.value, PamError):
            from pam.plugin.guards import blame

            report.longrepr = blame(error.value, collector.path)
        elif report.passed and (worker := self.plugins.get_plugin("pam-worker")):
            report.result += worker.collection.vanished(collector)
        return report

    @pytest.hookimpl(wrapper=True)
    def pytest_pycollect_makeitem(self, collector: pytest.Collector) -> Generator[None, Any, Any]:
        if "pam.harness.declaring.claims" in sys.modules and not self.plugins.has_plugin("pam-worker"):
            from pam.plugin.worker import Worker

            self.plugins.register(Worker(self.config), "pam-worker")
        made = yield
        # Seen here, before a node id, -k or --lf can hide some of a claim's tests.
        if worker := self.plugins.get_plugin("pam-worker"):
            worker.collection.add(collector, made)
        return made

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if not report.passed:
            self.uncollected.append(f"{report.nodeid} {'was skipped' if report.skipped else 'could not be collected'}")

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if manifest := getattr(report, "pam_manifest", None):
            self._start_controller(manifest)
        if controller := self.plugins.get_plugin("pam-controller"):
            controller.record(report)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self) -> None:
        # Without xdist a collection error stops the run before any test reports.
        worker = self.plugins.get_plugin("pam-worker")
        if worker and worker.manifest and not self.config.option.collectonly:
            self._start_controller(worker.manifest)

    def _start_controller(self, manifest: str) -> None:
        if not hasattr(self.config, "workerinput") and not self.plugins.has_plugin("pam-controller"):
            from pam.plugin.controller import Controller

            self.plugins.register(Controller(self.config, manifest, self.uncollected), "pam-controller")
