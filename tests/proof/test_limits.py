"""A proof is reported for no more than it covers."""

import pytest

HELPERS = """
def bounded(check):
    check.for_all(Permutations, lambda p: len(p) < 99, up_to=4)

def small(words):
    assert words.count(4) < 99

def largest(words):
    return max(words.counts(4))
"""
HEADER = """
import helpers
from helpers import bounded, largest
from pam import SIGMA, Machine
from pam.combinatorics import Pattern, decreasing
from pam.devices import Stack
from pam.logic import INPUT, every, implies

def true(check, k=3):
    check.subset(Av("21"), Av(decreasing(k)), up_to=4)

class Shallow(Machine):
    def allows(self, content):
        return len(content) <= 99 and super().allows(content)
"""
#: The options of a claim, its body, and its limits; or None if it must not be proved.
CLAIMS = {
    "plain": ("", "true(check)", []),
    "example": ("", "true(check); check.example('it', Machine('21').stack('231'), '213')", []),
    "where": ("", "check.subset(Sort('132,231').where(INPUT.contains('1')), Av('1324'), up_to=4)", []),
    "loop": ("", "for k in range(3, 5): true(check, k)", ["only for k in range(3, 5)"]),
    "one-turn": ("", "for k in [3]: true(check, k)", ["only for k in [3]"]),
    "comprehension": ("", "[true(check, k) for k in (3, 4)]", ["only for k in (3, 4)"]),
    "while": ("", "while not true(check): break", ["only for the turns of a while loop"]),
    "map": ("", "list(map(true, [check] * 2, (3, 4)))", ["only for the cases that the test lists"]),
    "unrolled": ("", "true(check, 3); true(check, 4)", ["only for the cases that the test lists"]),
    "each": ("", "for k in check.each('k', (3, 4)): true(check, k)", ["only for k = 3, 4"]),
    "finite": ("finite=True", "for k in (3, 4): true(check, k)", []),
    "patterns": ("finite=True", "for _ in check.patterns(up_to=3): true(check)", ["only for each σ up to length 3"]),
    "two-loops": (
        "",
        "for _ in check.patterns(up_to=3): true(check)\n    for _ in check.patterns(up_to=2): true(check)",
        ["only for each σ up to length 2"],
    ),
    "argued": ("argued='induction'", "true(check)", ["after a step argued in the note (induction)"]),
    "every-pattern": ("", "check.subset(Av('132', SIGMA.reverse()), Sort(SIGMA), up_to=4)", []),
    "every-pattern-twice": (
        "",
        "for k in (3, 4): check.subset(Av('21'), Av(SIGMA), up_to=4, given=SIGMA.contains(decreasing(k)))",
        ["only for k in (3, 4)"],
    ),
    "no-general-proof": (
        "",
        "check.subset(Av('21', '12'), Sort(SIGMA.reverse()), up_to=3, given=~SIGMA.has_length(4))",
        ["only for each σ up to length 3"],
    ),
    "witness-by-search": (
        "",
        "true(check); check.exists('one', Sort(SIGMA), given=~SIGMA.has_length(4))",
        ["only for each σ up to length 3"],
    ),
    "as-printed": ("", "true(check)\n    with check.as_printed(): bounded(check)", []),
    "only-as-printed": ("", "with check.as_printed(): true(check)", None),
    "lemma-alone": ("", "check.lemma(Av('21'), INPUT.avoids('321'), up_to=4); check.example('it', 1, 1)", None),
    "terms": ("", "true(check); check.counts(Av('21'), [1, 1])", None),
    "bounded-value": ("", "true(check); check.example('it', max(Av('21').counts(4)), 1)", None),
    "bounded-variable": ("", "true(check); a = largest(Av('21')); b = a + 1; check.example('it', b, 2)", None),
    "helper-asserts": ("", "true(check); helpers.small(Av('21'))", None),
    "in-and-out-of-an-aside": ("", "true(check)\n    with check.aside(): bounded(check)\n    bounded(check)", None),
    "subclass": ("", "check.subset(Av('21'), Sort(Shallow('12')), up_to=3)", None),
    "many-passes": ("", "check.subset(Av('231'), Sort(Stack('21') ** 30), up_to=4); bounded(check)", None),
}
OTHERS = """
@claim("objects", "S.")
@pytest.mark.parametrize("sigma", [[Pattern("321")], [Pattern("4321")]])
def test_objects(check, sigma):
    check.subset(Av("21"), Av(sigma), up_to=4)

@claim("pinned", "S.", proved=True)
def test_pinned(check):
    true(check)
"""


def source(id, options, body):
    return f'@claim("{id}", "S.", {options})\ndef test_{id.replace("-", "_")}(check):\n    {body}\n\n'


@pytest.fixture(scope="module")
def entries(new_project):
    project = new_project()
    project.write("helpers.py", HELPERS)
    project.write("test_mine.py", HEADER + OTHERS + "".join(source(id, *rest[:2]) for id, rest in CLAIMS.items()))
    problems = [source(f"open-{id}", *CLAIMS[id][:2]) for id in ("plain", "loop")]
    project.write("conjectures/open/test_problems.py", HEADER + "".join(problems))
    done = project.run("-o", "pythonpath=.")
    assert done.returncode == 0, done.stdout
    return project.entries()


@pytest.mark.parametrize("id", CLAIMS)
def test_the_limits_of_a_claim(entries, id):
    evidence, limits = entries[id].evidence, CLAIMS[id][2]
    assert entries[id].verdict == "verified"
    assert (evidence.proved, evidence.limits or []) == (limits is not None, limits or [])
    assert (evidence.in_full is True) == (limits == [])


def test_parameters_that_have_no_text_are_a_limit(entries):
    assert entries["objects"].evidence.limits == ["only for the listed values of σ"]


def test_only_a_proof_in_full_closes_a_conjecture(entries):
    assert (entries["open-plain"].verdict, entries["open-loop"].verdict) == ("verified", "open")


def test_a_claim_that_has_lost_its_proof_fails_the_run(project):
    project.write("test_mine.py", source("it", "proved=True", "check.for_all(Permutations, lambda p: True, up_to=3)"))
    done = project.run()
    assert (done.returncode, "proved=True, but is not proved" in done.stdout) == (1, True)
    assert project.run("--pam-proofs", "off").returncode == 0


def test_a_condition_is_read_when_the_run_is_made(project):
    project.write("test_mine.py", """
        from pam import Machine
        from pam.logic import INPUT, every, first, implies, no, rising

        @claim("true", "S.")
        def test_true(check):
            conditions = (lambda x: ~first(x), lambda x: x == x)
            for run in [Machine("123").run(INPUT.among(lambda x: keep(x))) for keep in conditions]:
                check.for_all(Permutations, no(lambda a, b, c: run.under(a, b, c) & rising(c, b, a)), up_to=4)

        @claim("false", "S.")
        def test_false(check):
            part, whole = Machine("123").run(INPUT.among(lambda x: ~first(x))), Machine("123").run()
            check.for_all(Permutations, every(lambda x, y: implies(part.before(x, y), whole.before(x, y))), up_to=2)
    """)  # fmt: skip
    project.run()
    assert [(entry.verdict, entry.evidence.proved) for entry in project.entries().values()] == [
        ("verified", True),
        ("failed", False),
    ]
