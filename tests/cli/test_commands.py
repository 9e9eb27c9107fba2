import json
import random
import signal
import subprocess
import sys
from pathlib import Path

import pytest

SAMPLE = Path(__file__).parent.parent / "samples" / "results-1.json"


@pytest.mark.parametrize(
    "name", ["verify", "sort", "count", "list", "preimages", "plot", "guess", "wilf", "new", "report"]
)
def test_help_has_an_example(command, name):
    assert f"Example: pam {name} " in " ".join(command(name, "--help").stdout.split())


def test_sort(pam, tmp_path):
    done = pam("sort", "120", "2", "4", "1", "3", "--svg", "run.svg")
    assert done.stdout.endswith("The 231-stack outputs 1432, and the second stack 1234: sorted.\n")
    assert done.stderr == "note: read the 0-based 120 as 231\n"
    assert (tmp_path / "run.svg").read_text().startswith("<svg")
    assert "not sorted" in pam("sort", "21", "2341").stdout


def test_sort_a_long_word(command):
    for word in (random.Random(1).sample(range(1, 1001), 1000), range(1000, 0, -1)):
        assert command("sort", "231", " ".join(map(str, word))).stdout.count("\npush ") == 1000


def test_count_in_each_format(command):
    done = command("count", "132", "231", "-n", "7", "--format", "JSON")
    assert json.loads(done.stdout)["terms"] == [1, 2, 6, 22, 90, 394, 1806]
    assert "A006318(n - 1)" in done.stderr
    assert command("count", "21", "-n", "3", "--on", "Cayley", "--format", "bfile").stdout == "1 1\n2 3\n3 13\n"
    assert command("count", "_321_", "-n", "3", "--format", "csv").stdout == "n,count\n1,1\n2,2\n3,4\n"
    assert "\\begin{tabular}" in command("count", "231", "-n", "2", "--format", "latex").stdout


def test_list_and_preimages(command):
    assert command("list", "12", "-n", "3").stdout.split() == ["123", "132", "231", "312", "321"]
    assert sorted(command("preimages", "21", "123").stdout.split()) == ["123", "132", "213", "312", "321"]


def test_wilf(command):
    found = json.loads(command("wilf", "3", "-n", "6", "--format", "json").stdout)
    # By Appendix C, 231 and 321 split off at n = 3, 123 and 213 at 4, and 132 from 312 at 5.
    assert found["groups_by_n"] == [1, 1, 3, 5, 6, 6]
    assert {g["patterns"][0]: g["alone_from"] for g in found["groups"]} == {
        "231": 3,
        "321": 3,
        "123": 4,
        "213": 4,
        "132": 5,
        "312": 5,
    }
    assert "lower bound" in command("wilf", "2", "-n", "4").stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("sort 1 123", "length 1"), ("sort 231 1213", "family cayley"), ("sort 231 24x3", "cannot read"),
        ("sort 231 132 --on rgf", "not one of the restricted"), ("count 231 -n -1", "between 0 and 10000"),
        ("count 231 -n 999999999", "between 0 and 10000"), ("count 231 -n x", "valid int"), ("count 231", "-n"),
        ("list 231 -n -2", "between 0"), ("count 231 -n 3 --on trees", "choose from"),
        ("count 231 -n 3 --format xml", "choose from"), ("count 231 -n 3 --memory 2", "such as 2G"),
        ("wilf 1", "length 2 to"), ("wilf 50", "length 2 to"), ("new ../up", "letters, digits"),
        ("report missing.json", "cannot read"), ("report cut.json", "damaged"), ("report newer.json", "upgrade pam"),
        ("guess", "either a machine"), ("guess --terms 1,2.5", "not a whole number"), ("nonsense", "No such command"),
        ("plot 123 --mark 21", "nothing to mark"), ("sort 231 2413 --svg run.png", "ends in .svg"),
        ("count 231 -n 5 --method magic", "choose from"),
    ],
)  # fmt: skip
def test_bad_input_gets_one_line_and_exit_2(pam, tmp_path, arguments, cause):
    (tmp_path / "cut.json").write_text(SAMPLE.read_text()[:500])
    (tmp_path / "newer.json").write_text('{"schema": 2}')
    done = pam(*arguments.split())
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr


def started(*arguments):
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731 (a background shell ignores it)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-m", "pam", *arguments], preexec_fn=restore, **pipes)


@pytest.mark.slow
def test_terms_arrive_one_by_one_and_ctrl_c_stops_cleanly():
    with started("count", "231", "-n", "150") as process:
        assert [process.stdout.readline().split()[1] for _ in range(11)][-1] == b"2674769"
        process.send_signal(signal.SIGINT)
        assert (process.wait(), process.stderr.read()) == (130, b"")


@pytest.mark.parametrize(
    ("arguments", "estimate"),
    [
        ("list 231 -n 40", "million years"),
        ("count 1432 -n 60", "working day"),
        ("wilf 8", "minutes"),
        ("wilf 8 -n 40", "working day"),
        ("verify --pam-max-n 30 --collect-only -k nothing", "million years"),
    ],
)
def test_a_hopeless_job_says_so_first(arguments, estimate):
    with started(*arguments.split()) as process:
        said = process.stderr.readline().decode()
        process.kill()
    assert estimate in said


def test_symbols_are_spelled_out_where_the_encoding_lacks_them(pam):
    done = pam("guess", "--terms", "1 2 6 24 120 720 5040 40320 362880 3628800", env={"PYTHONIOENCODING": "cp1252"})
    assert "for n >= 2" in done.stdout
    assert "faster than any exponential" in done.stdout


def test_a_closed_pipe():
    with started("list", "231", "-n", "12") as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(), process.stderr.read()) == (141, b"")


def test_new_runs_at_once_and_never_overwrites(pam, tmp_path):
    assert pam("new", "My guess").stdout == "conjectures/test_my_guess.py\n"
    assert "verified my-guess" in pam("verify", "conjectures/test_my_guess.py", "-n0").stdout
    (path := tmp_path / "conjectures" / "test_my_guess.py").write_text("mine")
    assert pam("new", "my-guess").returncode == 2
    assert path.read_text() == "mine"


def test_report(pam, tmp_path):
    assert pam("report", SAMPLE, "--out", "pages").returncode == 0
    assert "Theorem 3.2" in (tmp_path / "pages" / "errata.md").read_text()


def test_a_written_guess_runs(command, pam):
    assert "A007317(n)" in command("guess", "132", "-n", "14", "--write", "test_a.py").stdout
    assert "{123, 132}" in command("guess", "321", "-n", "12", "--write", "test_b.py").stdout
    assert (
        "A000108(n)"
        in command("guess", "--terms", "1,2,5,14,42,132,429,1430,4862,16796,58786", "--write", "test_c.py").stdout
    )
    done = pam("verify", "test_a.py", "test_b.py", "test_c.py", "-n0")
    assert done.returncode == 0
    assert "11 verified" in done.stdout


def test_a_guess_that_finds_nothing_says_so(command, tmp_path):
    done = command("guess", "--terms", "2 3 5 7 11 13 17 19 23 29 31 37", "--write", "test_primes.py")
    assert "Nothing found" in done.stdout
    assert not (tmp_path / "test_primes.py").exists()


@pytest.mark.parametrize(
    "patterns", [("--avoid", "123", "--avoid", "132"), ("--avoid", "1 2 3", "1 3 2"), ("Sort(321)",)]
)
def test_ways_to_name_two_patterns(command, patterns):
    assert command("count", *patterns, "-n", "5").stdout.split()[-1] == "16"


def test_a_run_too_long_to_show_is_refused(command):
    done = command("sort", "stack^40", " ".join(map(str, range(5000, 0, -1))))
    assert (done.returncode, "too long to show" in done.stderr) == (2, True)


@pytest.mark.parametrize("name", ["3.2", "Theorem 3.2", "theorem-3.2"])
def test_a_result_is_shown_by_its_number(command, name):
    shown = command("show", *name.split()).stdout
    assert shown.startswith("Theorem 3.2: failed\n")
    assert "\nCorrection (verified): " in shown


def test_a_result_that_is_not_there_gets_the_nearest(command):
    done = command("show", "Lemma", "3.2")
    assert (done.returncode, "theorem-3.2" in done.stderr) == (2, True)


def test_one_result_is_verified_by_its_number(pam):
    done = pam("verify", "3.2", "--pam-depth", "quick")
    assert (done.returncode, "\n  correction: " in done.stdout, "theorem-3.1" in done.stdout) == (0, True, False)


def test_counting_by_a_statistic_and_from_0(command):
    assert command("count", "12", "-n", "4", "--by", "descents", "--format", "csv").stdout.split()[-1] == "4,1,6,6,1"
    assert command("count", "12", "-n", "2", "--format", "bfile", "--offset", "0").stdout == "0 1\n1 1\n2 2\n"
