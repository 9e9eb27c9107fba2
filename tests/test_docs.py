"""The examples in docstrings, in the README and in docs/ are run."""

import doctest
import importlib
import json
import pkgutil
import re
import runpy
import shlex
from pathlib import Path

import pytest

import pam as package

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MODULES = ["pam", *(m.name for m in pkgutil.walk_packages(package.__path__, "pam.") if m.name != "pam.__main__")]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


def test_docstrings():
    outcomes = [doctest.testmod(importlib.import_module(name)) for name in MODULES]
    assert sum(outcome.failed for outcome in outcomes) == 0 < sum(outcome.attempted for outcome in outcomes)


def test_every_public_name_exists():
    for module in map(importlib.import_module, MODULES):
        assert all(hasattr(module, name) for name in getattr(module, "__all__", ()))


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")], ids=lambda page: page.name)
def test_sessions(page):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


def test_claims(project):
    for page in PAGES:
        (project.folder / f"test_{page.stem.replace('-', '_')}.py").write_text("\n".join(blocks(page, "python")))
    done = project.run("--pam-depth", "quick")
    assert done.returncode == 0, done.stdout


def test_the_worked_example(project):
    page = ROOT / "docs" / "writing-conjectures.md"
    for source, shown in zip(blocks(page, "py"), blocks(page, "text"), strict=True):
        project.write("test_guess.py", source)
        assert shown in project.run().stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_print_what_is_shown(page, command):
    for block in blocks(page, "console"):
        for typed, shown in re.findall(r"^\$ pam (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            done = command(*shlex.split(typed))
            assert (done.stdout + done.stderr).split() == shown.split()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)# ]+)[)#]", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_sizes_of_the_trusted_code_are_current():
    rows = re.findall(r"^\| \[`(pam/.*?)`\].* \| ([0-9,]+) \|$", (ROOT / "docs" / "proofs.md").read_text(), re.M)
    assert len(rows) > 5
    for pattern, stated in rows:
        before, names, after = re.fullmatch(r"([^{]*){?([^}]*)}?(.*)", pattern).groups()
        paths = [path for name in names.split(",") for path in ROOT.glob(before + name + after)]
        lines = sum(len(path.read_text().splitlines()) for path in paths)
        assert int(stated.replace(",", "")) == pytest.approx(lines, rel=0.1), pattern


def test_the_reference_is_current():
    assert (
        runpy.run_path(str(ROOT / "studies" / "reference.py"))["reference"]()
        == (ROOT / "docs" / "reference.md").read_text()
    )


def test_the_notebook_shows_what_its_cells_give():
    cells = json.loads((ROOT / "docs" / "new-machine.ipynb").read_text())["cells"]
    names = {}
    for cell in (cell for cell in cells if cell["cell_type"] == "code"):
        *steps, last = "".join(cell["source"]).splitlines()
        exec("\n".join(steps), names)
        value, (output,) = eval(last, names), cell["outputs"]
        for kind, method in {
            "text/markdown": "_repr_markdown_",
            "text/latex": "_repr_latex_",
            "image/svg+xml": "_repr_svg_",
        }.items():
            if kind in output["data"]:
                assert getattr(value, method)() == "".join(output["data"][kind])
                break
        else:
            assert repr(value) == "".join(output["data"]["text/plain"])
