"""pam prove and pam check."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parent.parent / "samples"
WEST = (SAMPLES / "certificate-2.json").read_text()
PAIR = ("prove", "132,231", "1324", "2314", "--certificate")


def test_pam_prove(command):
    proved = command(*PAIR, "proof.json")
    assert (proved.returncode, proved.stdout) == (0, "Sort(132, 231) = Av(1324, 2314) is proved for every n.\n")
    statement = "For every permutation w: w ∈ Sort(132, 231) exactly when w ∈ Av(1324, 2314)"
    assert command("check", "proof.json").stdout == f"Proved. {statement}\n"
    assert command("prove", "12", "213", "--on", "inversion").stdout.endswith("is proved for every n.\n")


@pytest.mark.parametrize(
    ("arguments", "answer"),
    [
        (("21", "2341,3241"), "False. Counterexample: 35241"),
        (("queue", "321"), "verified up to n = 10. No proof"),
    ],
)
def test_what_is_not_proved_exits_with_1(command, arguments, answer):
    done = command("prove", *arguments)
    assert (done.returncode, answer in done.stdout) == (1, True)


def test_a_certificate_is_written_into_an_empty_file_and_through_a_link(command, tmp_path):
    (tmp_path / "empty.json").touch()
    (tmp_path / "link.json").symlink_to("empty.json")
    assert command(*PAIR, "link.json").returncode == 0
    assert (tmp_path / "link.json").is_symlink()
    assert command("check", "empty.json").returncode == 0


def test_a_pipe_is_refused(command, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    done = command(*PAIR, "pipe")
    assert (done.returncode, (tmp_path / "pipe").is_fifo()) == (2, True)
    assert "not a plain file" in done.stderr


@pytest.mark.parametrize(
    ("text", "status", "cause"),
    [
        (WEST[:100], 2, "damaged"),
        (WEST.replace("Sort(21)", "Sort(21"), 2, "cannot read a statement"),
        (WEST.replace("permutation w", "tree w"), 2, "no statement is about"),
        (WEST.replace("w ∈ Sort(21)", "first(a)"), 2, "outside its quantifier"),
        (WEST.replace("w ∈ Sort(21)", "(" * 999 + "true" + ")" * 999), 2, "deep"),
        (WEST.replace('"goal"', '"uses":[0],"goal"'), 2, "does not come before it"),
        (WEST + " " * (9 << 20), 2, "larger than"),
        ('{"format": 4}', 2, "format 4"),
        (WEST.replace("2341", "2314"), 1, "proves nothing"),
        (WEST.replace("permutation w", "Cayley permutation w"), 1, "proves nothing"),
        ((SAMPLES / "certificate-1.json").read_text(), 1, "format 1"),
        ("", 1, "no proof"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_check_says_in_one_line_why_a_file_proves_nothing(command, tmp_path, text, status, cause):
    (tmp_path / "proof.json").write_text(text)
    done = command("check", "proof.json")
    (line,) = done.stderr.splitlines()
    assert (done.returncode, done.stdout, cause in line) == (status, "", True)


def test_check_loads_no_solver_and_no_compiled_code(pam):
    done = pam("check", SAMPLES / "certificate-2.json", env={"PYTHONPROFILEIMPORTTIME": "1"})
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert (done.returncode, "pam.proof.kernel" in loaded) == (0, True)
    assert not loaded & {"pysat", "numba", "pytest", "pam.proof.search"}


SOLVING = """
from pathlib import Path
from pysat.examples.genhard import PHP
import pam.proof.search.attempt as attempt

class Slow(attempt.Solver):
    def solve_limited(self, *arguments, **options):
        Path("solving").touch()
        for _ in range(10**6):
            with attempt.Usual(bootstrap_with=PHP(7).clauses) as hard:
                hard.solve_limited(*arguments[1:], **options)

attempt.Usual, attempt.Solver = attempt.Solver, Slow
"""


def test_ctrl_c_in_the_solver_ends_the_command(tmp_path):
    program = f"{SOLVING}\nfrom pam.cli import main\nmain()"
    with subprocess.Popen([sys.executable, "-c", program, "prove", "12", "213"], cwd=tmp_path) as process:
        while not (tmp_path / "solving").exists() and process.poll() is None:
            time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
