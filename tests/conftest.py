import os
import subprocess
import sys
from textwrap import dedent

import pytest
from hypothesis import HealthCheck, settings

from pam.cli import main
from pam.harness.evidence import results

# Seeded, so that a run in CI is the run on a desk.
settings.register_profile(
    "pam", max_examples=60, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("pam")

# The tests start hundreds of processes, and without cached bytecode each takes twice as long to start.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


@pytest.fixture
def pam(tmp_path):
    """Runs the command in an empty folder, as a process of its own."""

    def run(*arguments, env=None, **options):
        command = [sys.executable, "-m", "pam", *map(str, arguments)]
        environment = {**os.environ, "PYTHONUTF8": "1", **(env or {})}
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, **options)

    return run


@pytest.fixture
def command(tmp_path, monkeypatch, capfd):
    """Runs the command like `pam`, but in this process, which has the engine loaded already."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["pam", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return subprocess.CompletedProcess(arguments, ended.value.code, *capfd.readouterr())

    return run


class Project:
    """A folder of claims, outside the checkout, on which pytest runs as a process of its own."""

    HEADER = "import os, pytest, sympy\nfrom pam import Av, Permutations, Sort, claim, correction, erratum\n"

    def __init__(self, folder):
        self.folder = folder

    def write(self, name, source):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        header = self.HEADER if "sympy" in source else self.HEADER.replace(", sympy", "")
        path.write_text((header if name.endswith(".py") else "") + dedent(source))

    def command(self, *options):
        return [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *options]

    def run(self, *options, env=None, **more):
        environment = {**os.environ, "PYTHONUTF8": "1", **(env or {})}
        command = self.command(*options)
        return subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, text=True, **more)

    def results(self, folder="reports"):
        return results.load(self.folder / folder / "results.json")

    def entries(self, folder="reports"):
        return {entry.id: entry for entry in self.results(folder).claims}

    def files(self, folder="reports"):
        root = self.folder / folder
        return {str(path.relative_to(root)): path.read_bytes() for path in root.rglob("*") if path.is_file()}


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


@pytest.fixture(scope="module")
def new_project(tmp_path_factory):
    """For a run that the tests of a file share."""
    return lambda: Project(tmp_path_factory.mktemp("project"))
