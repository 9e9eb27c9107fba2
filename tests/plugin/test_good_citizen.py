"""Claims beside pytest's own options, Hypothesis and other plugins; and `pam verify`."""

import json
import os
import signal
import subprocess
import sys
import time

import pytest

SCRATCH = ".pam/reports"


def one_claim(id, holds=True):
    return f'@claim("{id}", "S.")\ndef test_conjecture(check):\n    check.example("{id}", {holds})\n'


@pytest.mark.parametrize("folder", ["conjectures/", ""])
def test_running_the_last_failures_leaves_the_reports_alone(project, pam, folder):
    paths = [folder or "."]
    project.write(f"{folder}test_a.py", one_claim("a"))
    project.write(f"{folder}test_b.py", one_claim("b", holds=False))
    assert pam("verify", *paths, "-n0").returncode == 1
    before = project.files()
    project.write(f"{folder}test_b.py", one_claim("b"))
    assert pam("verify", *paths, "--lf", "-n0").returncode == 0
    assert project.files() == before
    assert not project.results(SCRATCH).complete


@pytest.mark.parametrize("workers", ["0", "2"])
def test_files_outside_the_folder_keep_their_own_verdicts(project, workers):
    project.write("a/test_mine.py", one_claim("true"))
    project.write("b/test_mine.py", one_claim("false", holds=False))
    (project.folder / "c").mkdir()
    command = [sys.executable, "-m", "pam", "verify", "../b/test_mine.py", "../a/test_mine.py", "-n", workers]
    assert subprocess.run(command, cwd=project.folder / "c", capture_output=True).returncode == 1
    assert {id: e.verdict for id, e in project.entries("c/reports").items()} == {"true": "verified", "false": "failed"}


def test_a_file_may_have_a_shipped_name_and_import_its_neighbour(project, pam):
    (project.folder / "conjectures").mkdir()
    (project.folder / "conjectures" / "mine.py").write_text("HOLDS = True")
    project.write("conjectures/test_zhao.py", "from mine import HOLDS\n" + one_claim("my-zhao", holds="HOLDS"))
    done = pam("verify", "-k", "zhao", "--pam-depth", "quick", "-n0")
    assert done.returncode == 0, done.stdout
    assert all(f"verified {name}" in done.stdout for name in ("my-zhao", "zhao-schroeder"))


def test_claims_with_their_own_given(project):
    project.write("test_mine.py", """
        import time
        from hypothesis import given, settings, strategies as st

        @claim("slow", "S.")
        @settings(max_examples=2)
        @given(st.integers(1, 5))
        def test_slow(n):
            time.sleep(0.3)
            assert Sort("12").count(n) == Av("213").count(n)

        @claim("two-asserts", "S.")
        @given(st.integers(0, 9))
        def test_two(n):
            if n % 2:
                assert n < 0
            assert n > 9

        @claim("with-check", "S.")
        @settings(max_examples=3)
        @given(n=st.integers(1, 5))
        def test_with_check(check, n):
            check.for_all(Av("21"), lambda p: p[0] <= n)

        @claim("false-with-check", "S.")
        @given(n=st.integers(0, 99))
        def test_false(check, n):
            check.example(f"n = {n}", n < 7)
    """)  # fmt: skip
    project.run()
    entries = project.entries()
    assert [entry.verdict for entry in entries.values()] == ["verified", "failed", "verified", "failed"]
    assert entries["false-with-check"].counterexample == {"case": "n = 7"}


def test_pytest_timeout_keeps_its_timer(project):
    project.write("test_mine.py", 'import time\n@claim("it", "S.")\ndef test_it(check): time.sleep(200)')
    assert project.run("--timeout", "1").returncode == 1
    assert "Timeout" in project.entries(SCRATCH)["it"].reason


def test_pytest_cov_keeps_its_tracer(project):
    project.write("test_mine.py", """
        @claim("plain", "S.")
        def test_plain():
            word = "21"
            assert word in Sort("12")
            assert word in Av("213")

        @claim("unreached", "S.")
        def test_unreached():
            for _ in []: assert False
    """)  # fmt: skip
    project.run("--cov=.", "--cov-report=json")
    assert [entry.verdict for entry in project.entries(SCRATCH).values()] == ["verified", "incomplete"]
    assert json.loads((project.folder / "coverage.json").read_text())["files"]["test_mine.py"]["missing_lines"] == []


@pytest.mark.parametrize("workers", ["0", "2"])
def test_a_rerun_starts_afresh_and_subtests_hide_nothing(project, workers):
    project.write("test_mine.py", """
        ATTEMPTS = []

        @claim("flaky", "S.")
        @pytest.mark.flaky(reruns=1)
        def test_flaky(check):
            ATTEMPTS.append(check.example("it", 1, 1))
            if len(ATTEMPTS) == 1:
                raise OSError

        @claim("subtests", "S.")
        @pytest.mark.parametrize("k", [2])
        def test_true(check, subtests, k):
            for n in range(k):
                with subtests.test(n=n):
                    check.example("it", n < 2)

        @claim("a-false-verb", "S.")
        def test_verb(check, subtests):
            for n in range(3):
                with subtests.test(n=n):
                    check.example("it", n != 1)

        @claim("a-false-assert", "S.")
        def test_assert(subtests):
            for n in range(3):
                with subtests.test(n=n):
                    assert n != 1
    """)  # fmt: skip
    project.run("-n", workers)
    entries = project.entries()
    assert [entry.verdict for entry in entries.values()] == ["verified", "verified", "failed", "failed"]
    assert entries["flaky"].evidence.facts == 1


def test_an_input_error_shows_the_users_line_and_no_more(project):
    project.write("test_mine.py", '@claim("it", "S.")\ndef test_it(check):\n    check.is_class(Av("2x1"))')
    shown = project.run().stdout
    assert 'test_mine.py:5: check.is_class(Av("2x1"))\ncannot read' in shown
    assert "notation.py" not in shown


@pytest.mark.parametrize("arguments", [["--nonsense"], ["--pam-depth", "bottomless"], ["missing.py"]])
def test_a_bad_option_gets_one_line(pam, arguments):
    done = pam("verify", *arguments)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert arguments[-1] in done.stderr


def test_without_xdist_and_on_one_core(project, pam):
    project.write("test_mine.py", one_claim("it"))
    assert pam("verify", "test_mine.py", "-p", "no:xdist", "-W", "error").returncode == 0
    core = min(os.sched_getaffinity(0))
    assert "1 worker" in pam("verify", "test_mine.py", "-v", preexec_fn=lambda: os.sched_setaffinity(0, {core})).stdout


@pytest.mark.parametrize("workers", ["0", "2"])
def test_ctrl_c_exits_with_130(project, workers):
    project.write("test_mine.py", 'import time\n@claim("it", "S.")\ndef test_it(): open("up", "w"); time.sleep(60)')
    command = [sys.executable, "-m", "pam", "verify", "test_mine.py", "-n", workers]
    options = {"cwd": project.folder, "stdout": subprocess.DEVNULL, "start_new_session": True}
    with subprocess.Popen(command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **options) as run:
        while not (project.folder / "up").exists() and run.poll() is None:
            time.sleep(0.05)
        os.killpg(run.pid, signal.SIGINT)
    assert run.returncode == 130


def test_separate_checks_are_not_added_up(project):
    project.write("test_mine.py", """
        @claim("it", "S.")
        @pytest.mark.parametrize("k", [1, 2])
        def test_it(check, k):
            check.for_all(Av("21"), lambda p: True, up_to=3)
            for j in check.each("j", [5, 6, 7]):
                check.for_all(Permutations, lambda p: True, up_to=3)
    """)  # fmt: skip
    project.run()
    evidence = project.entries()["it"].evidence
    assert [(scope.up_to, scope.cases) for scope in evidence.scopes] == [(3, 2 * 3), (3, 2 * 3 * (1 + 2 + 6))]
    assert evidence.parameters == {"k": ["1", "2"], "j": ["5", "6", "7"]}
