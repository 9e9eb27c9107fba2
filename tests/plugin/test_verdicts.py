"""Real pytest runs on a user's files, with and without xdist."""

import re
import shlex

import pytest

BOTH_WAYS = pytest.mark.parametrize("workers", ["0", pytest.param("2", marks=pytest.mark.slow)])
SCRATCH = ".pam/reports"
TRUE = """
    @claim("my-guess", "The 12-machine sorts a Catalan number of permutations.")
    def test_catalan(check):
        check.counts(Sort("12"), sympy.catalan)
"""


def test_a_new_file_gets_a_verdict_with_no_registration(project):
    project.write("test_mine.py", TRUE)
    done = project.run()
    assert done.returncode == 0
    assert "verified my-guess: proved in full, for every n; permutations, n ≤ 30" in done.stdout
    assert project.results().complete
    assert "| my-guess |" in project.files()["conjectures.md"].decode()


def test_a_false_claim_shows_the_run_and_a_random_one_repeats(project):
    project.write("test_mine.py", """
        @claim("west", "Sort(21) = Av(2341).")
        def test_west(check):
            check.same_set(Sort("21"), Av("2341"))

        @claim("late", "No long one ends above where it starts.")
        def test_late(check):
            check.for_all(Sort("231"), lambda p: len(p) < 13 or p[-1] < p[0])
    """)  # fmt: skip
    done = project.run("--pam-seed", "3", "--pam-max-n", "5")
    assert done.returncode == 1
    assert "The 21-machine on 3241" in done.stdout
    entries = project.entries(SCRATCH)
    assert entries["west"].counterexample == {"word": "3241"}
    assert len(entries["late"].counterexample["word"].split()) == 13
    assert project.run(*shlex.split(re.search("To repeat it: pytest (.*)", done.stdout)[1])).returncode == 1
    assert project.entries(SCRATCH)["late"].counterexample == entries["late"].counterexample


NO_VERDICT = {
    "vacuous": ("check.for_all(Permutations, lambda p: True, where=lambda p: False)", "premise never met"),
    "vacuous-later": ("check.example('a', 1, 1); check.subset(Av('1'), Av('12'))", "premise never met"),
    "empty": ("pass", "nothing checked"),
    "unreached": ("for _ in []: assert False", "nothing checked"),
    "returns-false": ("return False", "returned False"),
    "raises": (
        "check.for_all(Permutations, lambda p: 1 / (len(p) - 2) != 0)",
        "ZeroDivisionError: division by zero (on 12)",
    ),
    "exits": ("raise SystemExit(0)", "SystemExit"),
    "never-returns": ("check.for_all(Permutations, spin)", "time limit of 2 s"),
    "no-witness": ("check.exists('it', Av('12', on='rgf'), lambda p: p[0] < p[-1])", "no witness"),
    "skipped": ("pytest.skip('later')", "skipped: later"),
    "xfailed": ("pytest.xfail('hidden')", "pytest ended the test"),
}


@BOTH_WAYS
def test_what_is_never_verified(project, workers):
    source = "def spin(p):\n    while True:\n        try: sum(range(99))\n        except Exception: pass\n"
    for i, (id, (body, _)) in enumerate(NO_VERDICT.items()):
        source += f"@claim({id!r}, 'S.')\ndef test_{i}(check):\n    {body}\n"
    project.write("test_mine.py", source)
    project.write("test_more.py", """
        from hypothesis import given, strategies as st

        @claim("no-parameters", "S.")
        @pytest.mark.parametrize("k", [])
        def test_none(check, k):
            check.example("k", k, k)

        @claim("part", "S.")
        @pytest.mark.parametrize("k", [1, pytest.param(2, marks=pytest.mark.skip)])
        def test_part(check, k):
            check.example("k", k, k)

        @claim("plain", "S.")
        def test_plain():
            assert "21" in Sort("12")

        @claim("plain-false", "S.")
        def test_plain_false():
            assert "213" in Sort("12")

        @claim("given", "S.")
        @given(st.booleans())
        def test_given(x):
            assert x in (True, False)
    """)  # fmt: skip
    assert (
        project.run("-n", workers, "--pam-timeout", "2", "--pam-engine", "reference", "--pam-depth", "quick").returncode
        == 1
    )
    entries = project.entries(SCRATCH)
    for id, (_, reason) in {**NO_VERDICT, "no-parameters": ("", "nothing checked"), "part": ("", "skipped")}.items():
        assert (id, entries[id].verdict) == (id, "incomplete")
        assert reason in entries[id].reason
    assert [(entries[id].verdict, entries[id].evidence.plain) for id in ("plain", "given", "plain-false")] == [
        ("verified", "assert"), ("verified", "given"), ("failed", None),
    ]  # fmt: skip
    assert not (project.folder / "reports").exists()


def erratum_source(id, printed, fixed="check.counts(Sort('12'), [1, 2, 5])", pin="n=3"):
    source = f"@claim({id!r}, 'S.')\n@erratum('misprint', 'Why.', {pin})\ndef test_{id}(check):\n    {printed}\n"
    return source + (f"@correction({id!r}, 'T.')\ndef test_{id}_fixed(check):\n    {fixed}\n" if fixed else "")


WRONG = "check.counts(Sort('12'), [1, 2, 6])"


@BOTH_WAYS
def test_errata(project, workers):
    project.write("test_mine.py", erratum_source("fine", WRONG))
    assert project.run("-n", workers, "--pam-max-n", "1").returncode == 0
    entry = project.entries(SCRATCH)["fine"]
    assert (entry.verdict, entry.counterexample, entry.erratum.correction.verdict) == ("failed", {"n": "3"}, "verified")

    red = {
        "raises": ({"printed": "1 / 0"}, "ZeroDivisionError"),
        "asserts": ({"printed": "assert False"}, "AssertionError"),
        "holds": ({"printed": "check.counts(Sort('12'), [1, 2, 5])"}, "no longer fails"),
        "moved": ({"printed": WRONG, "pin": "n=2"}, "fails at"),
        "unfixed": ({"printed": WRONG, "fixed": WRONG}, "the correction fails"),
    }
    project.write("test_mine.py", "".join(erratum_source(id, **parts) for id, (parts, _) in red.items()))
    done = project.run("-n", workers)
    assert done.returncode == 1
    assert "5 failed" in done.stdout
    for id, entry in project.entries(SCRATCH).items():
        assert red[id][1] in entry.reason


PAPER = """
    [[chapters]]
    id = "1"
    title = "One"
    page = "mine-1"
    items = [{ id = "lemma-1.1", kind = "lemma" }, { id = "figure-1.1", kind = "figure", reason = "A drawing." }]
"""


def claim_source(id, statement="S."):
    return f"@claim({id!r}, {statement!r})\ndef test_{len(statement)}(check):\n    check.example('it', 1, 1)\n"


def test_a_paper_of_ones_own(project):
    project.write("conjectures/mine/paper.toml", 'name = "mine"\ntitle = "My paper"')
    project.write("conjectures/mine/inventory.toml", PAPER)
    project.write("conjectures/mine/test_one.py", claim_source("lemma-1.1"))
    project.write("conjectures/open/test_guess.py", claim_source("guess"))
    assert project.run().returncode == 0
    assert [(e.source, e.chapter, e.verdict) for e in project.results().claims] == [
        ("mine", "1", "verified"),
        ("open", None, "open"),
    ]
    assert b"A drawing." in project.files()["mine-1.md"]

    project.write(
        "conjectures/mine/inventory.toml", PAPER.replace("items = [", 'items = [{ id = "lemma-1.0", kind = "lemma" }, ')
    )
    project.run()
    assert "lemma-1.0" in project.results(SCRATCH).gaps[0]


@BOTH_WAYS
def test_mistakes_in_ids_name_the_files(project, workers):
    project.write("mine/paper.toml", 'name = "mine"\ntitle = "My paper"')
    project.write("mine/inventory.toml", PAPER)
    project.write(
        "mine/test_one.py",
        claim_source("lemma-1.1") + claim_source("lemma-9.9", "Longer.") + claim_source("figure-1.1", "Two."),
    )
    project.write("test_a.py", claim_source("twice") + erratum_source("alone", WRONG, fixed=""))
    project.write("test_b.py", claim_source("twice", "Another.") + claim_source("lemma-1.1"))
    done = project.run("-n", workers)
    assert done.returncode == 1
    for error in [
        "two different claims have the id 'twice', in test_a.py and test_b.py",
        "two different claims have the id 'lemma-1.1', in mine/test_one.py and test_b.py",
        "'lemma-9.9', in mine/test_one.py, is in no inventory.toml",
        "'figure-1.1', in mine/test_one.py, has a claim",
        "the erratum of 'alone' has no @correction",
    ]:
        assert error in done.stdout
    assert not (project.folder / "reports").exists()


@BOTH_WAYS
def test_a_project_without_claims_is_left_alone(project, workers):
    (project.folder / "test_plain.py").write_text(
        "import sys\n"
        "def test_it(request):\n"
        "    assert not {'numpy', 'numba', 'sympy', 'msgspec', 'pam.combinatorics'} & set(sys.modules)\n"
        "    assert not request.config.pluginmanager.has_plugin('pam-worker')\n"
    )
    done = project.run("-n", workers)
    assert done.returncode == 0, done.stdout
    assert "claims" not in done.stdout
    assert {path.name for path in project.folder.iterdir()} <= {"test_plain.py", "__pycache__"}
