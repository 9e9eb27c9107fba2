"""The package, installed outside the checkout from a wheel and from a git URL."""

import json
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest

ROOT = Path(__file__).parent.parent


def run(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def from_wheel(folder):
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT)
    (wheel,) = folder.glob("*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert {name.split("/")[0] for name in names if ".dist-info" not in name} == {"pam"}
    assert "pam/py.typed" in names
    assert not [name for name in names if "__pycache__" in name]
    return str(wheel)


def from_git(folder):
    for name in ("pam", "conjectures", "reports"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, folder)
    run("git", "init", "-q", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "test", cwd=folder)
    return f"git+{folder.as_uri()}"


def lend_compiled_kernels(site):
    """Spare a minute of compiling. Numba accepts a cache if its source file has the same size and date."""
    for kernels in (ROOT / "pam").rglob("kernels.py"):
        installed = site / kernels.relative_to(ROOT)
        shutil.copystat(kernels, installed)
        for cached in kernels.parent.glob("__pycache__/*.nb[ci]"):
            shutil.copy(cached, installed.with_name("__pycache__"))


@pytest.mark.parametrize(("source", "selection"), [(from_wheel, []), (from_git, ["-k", "west or mine", "-n0"])])
def test_pam_verify_works_beside_a_users_conjectures(tmp_path, source, selection):
    for name in ("source", "work"):
        (tmp_path / name).mkdir()
    environment, work = tmp_path / "venv", tmp_path / "work"
    venv.create(environment)
    # The dependencies are borrowed and not downloaded again; a path in a .pth file does not bring the editable pam.
    (site,) = environment.glob("lib/*/site-packages")
    python, pam = environment / "bin" / "python", environment / "bin" / "pam"
    (site / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    install = ["-m", "pip", "install", "--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed"]
    run(python, *install, source(tmp_path / "source"), cwd=work)
    assert run(python, "-c", "import pam; print(pam.__file__)", cwd=work).startswith(str(site))
    lend_compiled_kernels(site)
    installed = set(site.rglob("*"))

    run(pam, "new", "mine", cwd=work)
    run(pam, "verify", "--pam-depth", "quick", "--pam-report", "reports", *selection, cwd=work)
    found = json.loads((work / "reports" / "results.json").read_text())
    verdicts = {entry["id"]: entry["verdict"] for entry in found["claims"]}
    assert (verdicts["theorem-3.2"], verdicts["mine"]) == ("failed", "verified")
    assert found["complete"] or selection
    assert str(tmp_path) not in json.dumps(found)
    assert [path for path in set(site.rglob("*")) - installed if "__pycache__" not in path.parts] == []


def test_no_files_import_each_other_in_a_circle():
    graph = grimp.build_graph("pam", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) - {module} for module in graph.modules}
    assert set(TopologicalSorter(imports).static_order()) == graph.modules
