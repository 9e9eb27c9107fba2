"""Programs, claim files and results of each release keep working. Their samples are never edited."""

import inspect
import json
import shutil
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from pam.harness.evidence import results
from pam.report.publish import render

SAMPLES = Path(__file__).parent / "samples"
RELEASE, SECOND = SAMPLES / "release-0.1", SAMPLES / "release-0.2"
#: Each line is `module:Name.attribute(parameters)`, with = after a parameter that has a default.
INTERFACE = [line for path in SAMPLES.glob("release-*/interface.txt") for line in path.read_text().splitlines()]
Parameter = inspect.Parameter


def breaks(released, function):
    """Why some call that the `released` parameters allowed would now fail or mean something else."""
    now = inspect.signature(function).parameters
    now = {name: parameter for name, parameter in now.items() if name != "self"}
    positional = [name for name, parameter in now.items() if parameter.kind <= Parameter.POSITIONAL_OR_KEYWORD]
    kinds = {parameter.kind for parameter in now.values()}
    by_position = True
    for position, text in enumerate(released):
        name = text.strip("*=")
        if text.startswith("*"):
            by_position = False
            kind = Parameter.VAR_KEYWORD if text.startswith("**") else Parameter.VAR_POSITIONAL
            if name and kind not in kinds:
                yield f"{text} is gone"
        elif name not in now:
            yield f"{name} is gone"
        elif by_position and positional[position : position + 1] != [name]:
            yield f"{name} has moved"
        elif text.endswith("=") and now[name].default is Parameter.empty:
            yield f"{name} has lost its default"
    names = {text.strip("*=") for text in released}
    for name, parameter in now.items():
        variable = parameter.kind in (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)
        if name not in names and not variable and parameter.default is Parameter.empty:
            yield f"{name} is new, and required"


def test_every_released_name_keeps_its_path_and_its_parameters():
    broken = []
    for line in INTERFACE:
        path, called, parameters = line.removesuffix(")").partition("(")
        module, name = path.split(":")
        try:
            value = reduce(getattr, name.split("."), import_module(module))
        except AttributeError:
            broken.append(f"{path} is gone")
            continue
        if called:
            broken += [f"{line}: {reason}" for reason in breaks(parameters.replace(",", " ").split(), value)]
    assert broken == []


@pytest.mark.parametrize(
    "now", [lambda a: 0, lambda b, a=1: 0, lambda a, b: 0, lambda a, *, b=1: 0, lambda a, b=1, *, c: 0]
)
def test_a_changed_signature_is_noticed(now):
    assert list(breaks(["a", "b="], now))


def test_released_claim_files_keep_their_verdicts(project):
    for path in (RELEASE / "claims").glob("*.py"):
        (project.folder / f"test_{path.name}").write_bytes(path.read_bytes())
    done = project.run("--pam-depth", "quick", "--pam-report", "reports")
    assert done.returncode == 0, done.stdout
    found = {id: entry.verdict for id, entry in project.entries().items()}
    released = json.loads((RELEASE / "verdicts.json").read_text())
    # Outside its paper an open problem is an ordinary claim.
    assert found == {id: "verified" if verdict == "open" else verdict for id, verdict in released.items()}


def test_released_certificates_still_prove_their_claims_with_no_search(project):
    shutil.copytree(SECOND / "claims" / "certificates", project.folder / "certificates")
    for path in (SECOND / "claims").glob("*.py"):
        (project.folder / f"test_{path.name}").write_bytes(path.read_bytes())
    project.write("conftest.py", "import pam.proof.search as s\ns.search = lambda *_, **__: s.Finding(0)\n")
    done = project.run("--pam-max-n", "7", "--pam-report", "reports")
    assert done.returncode == 0, done.stdout
    released = {entry.id: entry for entry in results.load(SECOND / "results.json").claims}
    proved = {id for id, entry in project.entries().items() if entry.evidence.proved}
    assert proved >= {id for id in project.entries() if released[id].evidence.proved} != set()
    assert all(entry.verdict == released[id].verdict for id, entry in project.entries().items())


def test_released_results_open_whole_and_claim_no_proof_in_full():
    released = results.load(SECOND / "results.json")
    assert results.dump(released) == (SECOND / "results.json").read_bytes()
    pages = render(released, "")
    assert "proved for every n, for each σ up to length 5" in pages["chapter-3.md"].decode().lower()
    assert "proved in full" not in pages["chapter-3.md"].decode().lower()
