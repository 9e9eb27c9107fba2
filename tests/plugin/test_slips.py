"""Everyday slips of Python: a false statement is never verified, and a true one never fails."""

import pytest

HEADER = """
import re
from collections import Counter
from fractions import Fraction
from itertools import count
from math import comb, factorial, sqrt
import numpy
from pam import Ascent, Machine, Word, contains
from pam.combinatorics import Dyck, SuccessionRule, ascents, descents, inversions, ltr_maxima, ltr_minima
from pam.algebra.sequences import catalan, narayana
from pam.algebra.series import C, t
from pam.theory.fertility import Outputs, fertility
P, stack = Permutations, Machine("21").stack
n, k = sympy.symbols("n k", integer=True, positive=True)
NOT_THESE = {"2413", "3142"}
def nothing(*arguments): len(arguments)
def careful(p):
    try: return p != "21"
    except Exception: return True
"""

#: A false statement, and a part of the line that it must get.
FALSE = {
    "list": ("check.for_all(P, lambda p: [x == 1 for x in p])", "all(…)"),
    "tuple": ("check.for_all(P, lambda p: (p[0] == 1, 'starts with 1'))", "all(…)"),
    "set of truths": ("check.for_all(P, lambda p: {x == 1 for x in p})", "all(…)"),
    "nested": ("check.for_all(P, lambda p: [[x < y for y in p] for x in p[1:]], start=2)", "all(…)"),
    "array": ("check.for_all(P, lambda p: numpy.array(p) == 1)", "all(…)"),
    "word": ("check.for_all(P, stack)", "always true"),
    "text": ("check.for_all(P, lambda p: 'yes' if p[0] == 1 else 'no')", "always true"),
    "a set for a member": ("check.for_all(P, lambda p: Av('21'))", "p in"),
    "a set for a predicate": ("check.for_all(P, Av('21'))", "lambda p: p in"),
    "uncalled": ("check.for_all(Sort('21', on='cayley'), lambda p: p.is_permutation)", "call it"),
    "sympy": ("check.for_all(P, lambda p: n - len(p))", "symbols"),
    "relation": ("check.for_all(P, lambda p: sympy.Eq(n, p[0]))", "symbols"),
    "equivalent": ("check.equivalent(P, P, lambda p: [p[0] == 1])", "all(…)"),
    "patterns": ("check.for_all_patterns(P, lambda s: Machine(s).stack('132'))", "always true"),
    "exists": ("check.exists('it', Av('21'), lambda p: (x > y for x, y in zip(p, p[1:])))", "all(…)"),
    "subset": ("check.same_set(P.where(lambda p: (x == 1 for x in p)), P)", "all(…)"),
    "subset of words": ("check.counts(P.where(stack), factorial)", "always true"),
    "subset of none": ("check.same_set(P - P.where(nothing), P)", "`return`"),
    "none": ("check.same_value(P, nothing, nothing)", "`return`"),
    "sorted in place": ("check.same_value(P, lambda p: list(p).sort(), lambda p: list(p).reverse())", "`return`"),
    "none in terms": ("check.same_terms(nothing, nothing)", "`return`"),
    "none in an example": ("check.example('it', nothing(1), nothing(2))", "`return`"),
    "none in a table": ("check.table({1: nothing()}, nothing)", "`return`"),
    "none distributed": ("check.same_distribution(P, nothing, P, nothing)", "`return`"),
    "none kept": ("check.bijection(Word.reverse, P, P, keeps=[(nothing, nothing)])", "`return`"),
    "dict": ("check.counts(Av('123', '132', '231'), {1: 1, 2: 2, 3: 5})", "has 3"),
    "set of terms": ("check.counts(Av('123', '132', '231'), {3, 2, 1})", "a list of terms"),
    "no label": ("check.example(stack('21'), 1)", "first argument"),
    "caught": ("try: check.same_set(Sort('231'), Av('231'))\n    except Exception: pass", "231: in Sort(231)"),
    "caught slip": (
        "check.example('a', 1, 1)\n    try: check.for_all(P, stack)\n    except Exception: pass",
        "always true",
    ),
    "caught inside": ("check.for_all(P, careful)", "Word('21')"),
    "expected": ("with pytest.raises(AssertionError): check.counts(P, catalan)", "has 6"),
    "and": ("check.subset(Av('123'), Av('231') and Av('123'))", "&"),
    "or": ("check.same_set(Av('12') or Av('21'), Av('12'))", "|"),
    "unequal sets": ("assert Sort('12') != Av('213')", "same_set"),
    "word and text": ("check.for_all(Sort('231'), lambda p: p != '2413')", "Word('2413')"),
    "word and number": ("check.for_all(Sort('231'), lambda p: p != 2413)", "Word(2413)"),
    "word and list": ("check.for_all(Av('231'), lambda p: stack(p) != sorted(p))", "list"),
    "long word and text": ("check.for_all(P, lambda p: len(p) < 7 or p != '7654321')", "Word("),
    "word among texts": ("check.for_all(P, lambda p: p not in {'2413', '3142'})", "Word("),
    "word among named texts": ("check.for_all(P, lambda p: p not in NOT_THESE)", "Word("),
    "word outside a verb": ("check.example('it', stack('231') != '213')", "Word("),
    "word in a subset": ("check.counts(P.where(lambda p: p != '21'), factorial)", "Word("),
    "an early return": (
        "for sigma in check.patterns():\n        check.subset(Sort(sigma), Av('213'))\n        return",
        "ended at 12",
    ),
    "a float that hides 1": ("check.same_terms(lambda n: 2**60 + 1, lambda n: 2.0**60)", "floats"),
    "a small difference": ("check.same_terms(lambda n: n, lambda n: n + sympy.sqrt(2) / 10**40)", "gives"),
    "two families": ("check.subset(Ascent & Av('12345'), Av('21', on=Ascent))", "on="),
    "a foreign basis": ("check.has_basis(Av('132', on=Ascent), '132')", "not one of the ascent"),
}

#: A true statement, and a part of the line that it gets if it has no verdict.
TRUE = {
    "a premise": ("check.for_all(P, lambda p: p != Word(sorted(p)), where=descents)", None),
    "a conclusion": ("check.for_all(P - Av('21'), inversions)", None),
    "a match": ("check.counts(Dyck.where(lambda p: re.fullmatch('(UD)*', p)), lambda n: 1)", None),
    "numpy": ("check.for_all(P, lambda p: numpy.sum(p) == comb(len(p) + 1, 2))", None),
    "sympy": ("check.for_all(P, lambda p: sympy.Integer(p[0]) >= 1)", None),
    "radicals": ("check.counts(Av('21'), lambda n: ((1 + sympy.sqrt(2)) * (sympy.sqrt(2) - 1)) ** n)", None),
    "in n": ("check.counts(Av('231'), sympy.binomial(2 * n, n) / (n + 1))", None),
    "terms in n": ("check.same_terms(catalan, sympy.catalan(n))", None),
    "in n and k": ("check.distribution(P, lambda p: p[0], sympy.factorial(n - 1), values=lambda n: [1, n])", None),
    "fractions": ("check.counts(Av('231'), lambda n: Fraction(comb(2 * n, n), n + 1))", None),
    "an exact quotient": ("check.counts(Av('231'), lambda n: comb(2 * n, n) / (n + 1))", None),
    "a half": ("check.generating_function(Av('231'), (1 - (1 - 4 * t) ** (1 / 2)) / (2 * t))", None),
    "a half in an identity": ("check.identity('it', (1 - 4 * t) ** 0.5, 1 - 2 * t * C)", None),
    "expressions": ("check.same_terms(lambda n: (1 + t) ** n, lambda n: sympy.expand((1 + t) ** n))", None),
    "a dict": ("check.counts(Av('231'), {0: 1, 3: 5, 5: 42})", None),
    "a list": ("check.same_value(Av('231'), stack, sorted)", None),
    "a text": ("check.same_value(P, Word.reverse, lambda p: str(p.reverse()))", None),
    "a number": ("check.example('it', stack('231'), 213)", None),
    "a generator": ("check.same_value(P, Word.reverse, reversed)", None),
    "a map to lists": ("check.bijection(lambda p: list(p)[::-1], P, P, inverse=reversed)", None),
    "an image of lists": ("check.same_set(P.image(sorted), Av('21'))", None),
    "lists distributed": ("check.same_distribution(P, descents, P, ascents)", None),
    "a counter": ("check.example('it', Counter([1, 1]), {1: 2, 2: 0})", None),
    "none itself": ("check.example('it', nothing(), None)", None),
    "a union": ("check.counts(Av('21') | Av('12'), [1, 2, 2, 2])", None),
    "permuta": ("check.counts(Av('123_132_213'), [1, 2, 3, 5, 8])", None),
    "numbers as patterns": ("check.same_set(Av([123, 132]), Sort('321'))", None),
    "a limit": ("check.for_all(P, lambda p: fertility('21', p) != 3)", None),
    "a listing": ("check.for_all(P, lambda p: stack(p) in OUTPUTS)", None),
    "a word as a note": ("check.note(Word('231')); check.example('it', 1, 1)", None),
    "rounding": ("check.counts(Av('21'), lambda n: (sqrt(2) ** 2 / 2) ** n)", "floats cannot decide"),
    "rounding, and back": (
        "check.same_terms(lambda n: 3 ** (n + 40), lambda n: int(3 ** (n + 41) / 3))",
        "rounded float",
    ),
    "whole numbers": ("check.identity('it', sympy.floor(n / 2) + sympy.ceiling(n / 2), n)", "could not settle"),
    "a word as a premise": ("check.for_all(P, lambda p: p in Sort('231'), where=Machine('231').stack)", "always true"),
    "one none": ("check.same_value(P, len, nothing)", "`return`"),
    "none counted": ("check.counts(P, nothing)", "`return`"),
    "none mapped": ("check.bijection(nothing, P, P)", "`return`"),
    "no len": ("check.same_value(P, descents, lambda p: len(ascents(p.reverse())))", "cannot compare"),
    "a series as a formula": ("check.counts(Av('231'), C)", "generating_function"),
    "equal sets": ("assert Sort('12') == Av('213')", "same_set"),
}


@pytest.fixture(scope="module")
def entries(new_project):
    project = new_project()
    source = HEADER + "OUTPUTS = Outputs('21')\n"
    for kind, statements in (("false", FALSE), ("true", TRUE)):
        for i, (name, (body, _)) in enumerate(statements.items()):
            source += f"@claim('{kind}: {name}', 'S.')\ndef test_{kind}_{i}(check):\n    {body}\n"
    project.write("test_slips.py", source)
    project.run("--pam-max-n", "5", "--pam-report", "reports")
    return project.entries()


@pytest.mark.parametrize("name", FALSE)
def test_false_is_never_verified(entries, name):
    entry = entries[f"false: {name}"]
    said = entry.reason or " ".join(f"{failure.at.get('word')}: {failure.detail}" for failure in entry.failures)
    assert entry.verdict in ("failed", "incomplete")
    assert FALSE[name][1] in said


@pytest.mark.parametrize("name", TRUE)
def test_true_never_fails(entries, name):
    entry, remedy = entries[f"true: {name}"], TRUE[name][1]
    assert (entry.verdict, entry.failures) == ("incomplete" if remedy else "verified", []), entry.reason
    assert (remedy or "") in entry.reason


VANISHING = """
    SHARED = claim("shared", "S.")

    @claim("hidden", "S.")
    def test_it(check): check.example("it", 1, 2)

    @claim("kept", "S.")
    def test_it(check): check.example("it", 1, 1)

    @SHARED
    def test_part(check): check.example("it", 1, 2)

    @SHARED
    def test_part(check): check.example("it", 1, 1)

    @claim("misnamed", "S.")
    def conjecture(check): check.example("it", 1, 2)

    claim("no-at-sign", "S.")
    def test_bare(): assert True

    class Conjectures:
        @claim("in-a-plain-class", "S.")
        def test_it(self, check): check.example("it", 1, 2)

    class TestConjectures:
        @claim("in-a-test-class", "S.")
        def test_it(self, check): check.example("it", 1, 1)
"""


@pytest.mark.parametrize("workers", ["0", "2"])
def test_no_declared_claim_vanishes(project, workers):
    project.write("test_mine.py", VANISHING)
    project.write("test_only.py", '@claim("alone", "S.")\ndef check_it(check): pass')
    assert project.run("-n", workers).returncode == 1
    entries = project.entries(".pam/reports")
    assert {id for id, entry in entries.items() if entry.verdict == "verified"} == {"kept", "in-a-test-class"}
    never_run = {id for id, entry in entries.items() if entry.reason.startswith("never run")}
    assert never_run == {"hidden", "shared", "misnamed", "no-at-sign", "in-a-plain-class", "alone"}


def test_a_file_that_pytest_passes_over_is_named(project):
    for name in ("test_one", "two"):
        project.write(f"conjectures/{name}.py", f'@claim("{name}", "S.")\ndef test_it(check): check.example("a", 1, 1)')
    done = project.run()
    assert done.returncode == 1
    assert "conjectures/two.py declares a claim" in done.stdout


def test_a_slip_at_the_top_of_a_file_shows_its_line(project):
    project.write("test_mine.py", 'BOTH = Av("231") and Av("123")\n@claim("it", "S.")\ndef test_it(): assert BOTH')
    done = project.run()
    assert done.returncode != 0
    assert 'test_mine.py:3: BOTH = Av("231") and Av("123")\nAv(231) is neither' in done.stdout
