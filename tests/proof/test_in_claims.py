"""Proofs as a user meets them: in a run, in the files beside a claim, and on the command line."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent.parent
SAMPLE = ROOT / "tests" / "samples" / "certificate-2.json"
SCRATCH = ".pam/reports"
WEST = '@claim("west", "S.")\ndef test_west(check):\n    check.same_set(Sort("21"), Av("2341", "35\'241"), up_to=5)\n'


def with_certificate(project, content=None):
    project.write("test_mine.py", WEST)
    path = project.folder / "certificates" / "mine" / "west.json"
    path.parent.mkdir(parents=True)
    path.write_bytes(SAMPLE.read_bytes() if content is None else content)
    return path


def test_how_far_each_claim_is_established(project):
    project.write("test_mine.py", """
        from pam import Machine
        from pam.logic import every, implies

        @claim("whole", "S.")
        def test_whole(check):
            check.has_basis(Sort("321"), "123", "132", up_to=5)
            check.is_class(Sort("4321") | Av("12"), up_to=5)
            with check.aside():
                check.for_all(Permutations, lambda p: True, up_to=5)

        @claim("each", "S.")
        def test_each(check):
            for sigma in check.patterns(up_to=3):
                check.subset(Av("132", sigma.reverse()), Sort(sigma))

        @claim("part", "S.")
        def test_part(check):
            run = Machine("21").run()
            check.lemma(Permutations, every(lambda x, y: implies(run.under(x, y), x > y)), up_to=5)
            check.for_all(Permutations, lambda p: True, up_to=5)

        @claim("with-an-assert", "S.")
        def test_assert(check):
            check.subset(Av("21"), Av("321"), up_to=5)
            assert "1" in Av("21")

        @claim("rare", "S.")
        def test_rare(check):
            check.same_set(Sort("12"), Av("213", [*range(3, 15), 2, 1]), up_to=5)

        @claim("rarely-no-class", "S.")
        def test_no_class(check):
            check.is_class(Av("213", "1 2 3 4 5 6 7 8 9") | (Av("213") - Av(range(1, 12))), up_to=5)
    """)  # fmt: skip
    shown = project.run().stdout
    assert "verified whole: proved in full, for every n;" in shown
    assert "verified each: proved for every n, only for each σ up to length 3;" in shown
    assert "verified with-an-assert: partly proved;" in shown
    entries = project.entries()
    assert [entry.evidence.proved for entry in entries.values()][:5] == [True, True, False, False, False]
    assert entries["rare"].counterexample == {"word": "3 4 5 6 7 8 9 10 11 12 13 14 2 1"}
    assert entries["rarely-no-class"].verdict == "failed"
    assert b"(../certificates/mine/whole.json)" in project.files()["conjectures.md"]
    first = project.files()
    project.run()
    assert project.files() == first


NO_SEARCH = "import pam.proof.search\npam.proof.search.search = None\n"


@pytest.mark.parametrize("format", [1, 2])
def test_the_sample_of_each_format_replays_without_a_search(project, format):
    path = with_certificate(project, SAMPLE.with_name(f"certificate-{format}.json").read_bytes())
    (project.folder / "conftest.py").write_text(NO_SEARCH)
    assert project.run().returncode == 0
    assert project.entries()["west"].evidence.in_full
    assert path.read_bytes() == SAMPLE.read_bytes()


def test_a_search_leaves_a_newer_format_alone(project):
    path = with_certificate(project, b'{"format": 99}')
    assert "is left alone" in project.run("--pam-proofs", "search").stdout
    assert path.read_bytes() == b'{"format": 99}'


def test_a_goal_is_tried_again_when_a_hard_one_before_it_goes(project):
    hard = "    check.same_set(Sort('4321'), Av('1234', '132'), up_to=4)\n"
    claim = WEST.replace("(check):\n", "(check):\n" + hard)
    project.write("conftest.py", """
        from functools import partial
        from pam.plugin import certificates
        certificates.Prover = partial(certificates.Prover, steps=1)
    """)  # fmt: skip
    project.write("test_mine.py", claim)
    project.run()
    assert (project.folder / "certificates/mine/west.json").read_text().count('"certificate":null') == 2
    project.write("conftest.py", "")
    project.write("test_mine.py", WEST)
    project.run()
    assert project.entries()["west"].evidence.proved


def test_quick_depth_proves_nothing(project):
    with_certificate(project)
    project.run("--pam-depth", "quick")
    assert project.entries(SCRATCH)["west"].evidence.proved is False


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: data[:100], "damaged"),
        (lambda data: data.replace(b'"format":2', b'"format":4'), "format 4"),
        (lambda data: data + b" " * (9 << 20), "larger than"),
        (lambda data: data.replace(b'"instances":[[', b'"instances":[[1,'), "step"),
    ],
)
def test_a_bad_certificate_gives_one_line_and_no_proof(project, damage, cause):
    path = with_certificate(project, damage(SAMPLE.read_bytes()))
    done = project.run()
    (line,) = [line for line in done.stdout.splitlines() if "west.json" in line]
    assert (done.returncode, cause in line, project.entries()["west"].evidence.proved) == (0, True, False)
    assert path.read_bytes() == damage(SAMPLE.read_bytes())


def test_a_search_replaces_a_damaged_certificate(project):
    with_certificate(project, SAMPLE.read_bytes()[:100])
    project.run("--pam-proofs", "search")
    assert project.entries()["west"].evidence.proved


def test_a_stale_certificate_proves_nothing(project):
    with_certificate(project)
    project.write("test_mine.py", WEST.replace("up_to=5", "up_to=3").replace("35'241", "3241"))
    project.run()
    assert project.entries()["west"].counterexample == {"word": "35241"}


def test_a_proof_beside_a_counterexample_stops_the_run(project):
    with_certificate(project)
    project.write("test_other.py", '@claim("later", "S.")\ndef test_it(check): check.example("it", 1, 1)')
    shutil.copy(ROOT / "studies" / "faults.py", project.folder)
    done = project.run("-p", "faults", env={"PAM_FAULT": "reversed", "PAM_MACHINE_CLAIMS": os.devnull})
    assert done.returncode != 0
    west, later = project.entries(SCRATCH).values()
    assert "a certificate proves what fails" in west.reason
    assert (west.evidence.proved, later.reason) == (False, "not run: the run stopped early")


TRY_TO_PROVE_ERRATA = """
import os
from pam.proof.prover import Prover
from pam.proof.search import search

def replay(prover, goal, lemmas):
    with open(os.environ["TRIED"], "a") as file:
        print("tried", file=file)
    return search(goal, 200_000).certificate is not None

Prover.replay = replay
Prover.prove = lambda prover, goal, lemmas: None
"""


def test_no_erratum_is_proved_as_printed(tmp_path):
    (tmp_path / "errata.py").write_text(TRY_TO_PROVE_ERRATA)
    environment = {**os.environ, "PYTHONPATH": str(tmp_path), "TRIED": str(tmp_path / "tried")}
    options = ["-p", "errata", "-p", "no:cacheprovider", "-m", "pam_erratum", "--pam-max-n", "6"]
    command = [sys.executable, "-m", "pytest", "conjectures", *options, "--pam-report", tmp_path / "reports"]
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    assert len((tmp_path / "tried").read_text().split()) >= 3
