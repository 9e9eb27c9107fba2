"""Each verb, on a statement that is false in each way that the verb promises to detect."""

import pytest
import sympy

from pam import Ascent, Av, InputError, Machine, Permutations, Sort, Word
from pam.algebra.relations import Equation
from pam.algebra.sequences import OEIS, catalan, narayana
from pam.algebra.series import C, t
from pam.combinatorics import Dyck, Listed, Path, SuccessionRule, ascents, descents, ltr_maxima
from pam.engine import switch
from pam.harness.bounds.depth import Depth
from pam.harness.check import Check
from pam.harness.evidence.failures import Inconclusive, Refuted
from pam.harness.evidence.totals import evidence_of
from pam.harness.tables import read_table

P, S12 = Permutations, Sort("12")
PEAK = SuccessionRule(2, lambda k: range(2, k + 2))


def label(path):
    return path.last_descent + 1


def evidence(check):
    return evidence_of([(None, check.inquiry.ledger.outcome())])


def identity(p):
    return p


FALSE = {
    "for_all": (lambda c: c.for_all(P, lambda p: p[0] <= 2), {"word": "312"}, "conclusion"),
    "for_all with a premise": (
        lambda c: c.for_all(P, lambda p: p[0] <= 2, where=lambda p: p[-1] == 1),
        {"word": "321"},
        "",
    ),
    "same_value": (
        lambda c: c.same_value(P, Machine("21").stack, lambda p: Word(sorted(p))),
        {"word": "231"},
        "is 213, but the statement gives 123",
    ),
    "equivalent, forwards": (lambda c: c.equivalent(P, Av("123"), Av("12")), {"word": "12"}, "Av(12): no"),
    "equivalent, backwards": (lambda c: c.equivalent(P, Av("12"), Av("123")), {"word": "12"}, "Av(123): yes"),
    "equivalent, a third": (lambda c: c.equivalent(P, S12, Av("213"), Av("231")), {"word": "213"}, "Av(231): yes"),
    "for_all_patterns": (lambda c: c.for_all_patterns(P, lambda s: Machine(s).sorts("132")), {"sigma": "123"}, ""),
    "same_set, one too many": (lambda c: c.same_set(Av("2341"), Sort("21")), {"word": "3241"}, "not in Sort(21)"),
    "same_set, one too few": (lambda c: c.same_set(Sort("21"), Av("2341")), {"word": "3241"}, "not in Sort(21)"),
    "same_set, equal counts": (lambda c: c.same_set(S12, Av("231")), {"word": "213"}, "in Av(231)"),
    "subset": (lambda c: c.subset(Sort("21"), Av("231")), {"word": "231"}, "not in Av(231)"),
    "subset of an image": (lambda c: c.subset(P, P.image(Machine("21").stack)), {"word": "21"}, "not in the image"),
    "is_class": (lambda c: c.is_class(Sort("21")), {"word": "35241"}, "pattern 3241"),
    "is_class, on ascent sequences": (lambda c: c.is_class(Sort("111", on=Ascent)), {"word": "12232"}, "1232"),
    "not_class, no member": (lambda c: c.not_class(S12, "213", "21"), {"word": "213"}, "not in Sort(12)"),
    "not_class, no pattern": (lambda c: c.not_class(S12, "123", "213"), {"word": "123"}, "does not contain"),
    "not_class, a member": (lambda c: c.not_class(S12, "123", "12"), {"word": "123"}, "is in Sort(12) too"),
    "has_basis, wrong": (lambda c: c.has_basis(S12, "231"), {"word": "213"}, ""),
    "has_basis, not minimal": (lambda c: c.has_basis(S12, "213", "2134"), {"word": "2134"}, "not minimal"),
    "counts, a formula": (lambda c: c.counts(Sort("132"), catalan), {"n": "4"}, "has 15, but"),
    "counts, the last term": (lambda c: c.counts(S12, [1, 2, 5, 15]), {"n": "4"}, "gives 15"),
    "counts, another set": (lambda c: c.counts(S12, Sort("21")), {"n": "3"}, "Sort(21) has 6"),
    "counts, n = 0": (lambda c: c.counts(Dyck, [0, 1], start=0), {"n": "0"}, "has 1"),
    "same_terms": (
        lambda c: c.same_terms(catalan, lambda n: 2 ** (n - 1)),
        {"n": "3"},
        "is 5, but",
    ),
    "one wrong coefficient": (lambda c: c.generating_function(S12, C + t**5), {"n": "5"}, "gives 43"),
    "the constant term": (lambda c: c.generating_function(S12, C, constant=0), {"n": "0"}, "starts with 1"),
    "relation": (lambda c: c.relation(Sort("132"), Equation([[1], [-1], [0, 1]]), 9), {"n": "4"}, "break"),
    "distribution": (
        lambda c: c.distribution(P, lambda p: 1 + len(descents(p)), narayana),
        {"n": "3", "k": "2"},
        "has 4",
    ),
    "distribution, out of range": (
        lambda c: c.distribution(P, lambda p: -1, lambda n, k: 0),
        {"n": "1", "k": "-1"},
        "",
    ),
    "same_distribution": (
        lambda c: c.same_distribution(P, lambda p: len(ascents(p)), P, lambda p: len(ltr_maxima(p)) - 1),
        {"n": "3", "k": "0"},
        "has 1",
    ),
    "not well defined": (lambda c: c.bijection(identity, S12, Av("231")), {"word": "231"}, "not in Av(231)"),
    "wrong length": (lambda c: c.bijection(identity, P, P, shift=1), {"word": "1"}, "at that length"),
    "not injective": (lambda c: c.bijection(Machine("21").stack, P, P), {"word": "21"}, "not injective"),
    "not onto": (lambda c: c.bijection(identity, S12, P), {"word": "213"}, "not onto"),
    "wrong inverse": (lambda c: c.bijection(Word.reverse, P, P, inverse=Word.complement), {"word": "132"}, "inverse"),
    "statistic lost": (
        lambda c: c.bijection(Word.reverse, P, P, keeps=[(ascents, ascents)]),
        {"word": "12"},
        "statistic",
    ),
    "wrong root": (
        lambda c: c.succession_rule(SuccessionRule(3, PEAK.produce), Dyck, label, Path.peak_insertions),
        {"word": "(UD)"},
        "first level",
    ),
    "one wrong label": (
        lambda c: c.succession_rule(
            SuccessionRule(2, lambda k: [2, 3, 5] if k == 3 else range(2, k + 2)), Dyck, label, Path.peak_insertions
        ),
        {"word": "UUDD"},
        "gives (2, 3, 5)",
    ),
    "a tree that misses nodes": (
        lambda c: c.succession_rule(SuccessionRule(1, lambda k: [1]), P, lambda p: 1, lambda p: [p.insert(0, 1)]),
        {"word": "21"},
        "made 0 times",
    ),
    "example": (lambda c: c.example("it", Machine("231").stack("2413"), "1423"), {"case": "it"}, "is 1432"),
    "table": (lambda c: c.table({1: 1, 2: 3, 3: 5, 4: 15}, catalan), {"case": "2, 4"}, "for 4 is 14"),
    "identity": (lambda c: c.identity("it", C, 1 + t * C**3), {"case": "it"}, "differ"),
}


@pytest.fixture
def quick():
    return Check(Depth("quick"))


@pytest.mark.parametrize("name", FALSE)
def test_a_false_statement_gets_its_smallest_counterexample(name, quick):
    statement, at, detail = FALSE[name]
    with pytest.raises(Refuted) as refuted:
        statement(quick)
    assert refuted.value.conclusive
    assert refuted.value.failure.at == at
    assert detail in refuted.value.failure.detail


@pytest.mark.parametrize(
    "search", [lambda c: c.not_class(S12), lambda c: c.exists("it", S12, lambda p: p[:3] == (2, 1, 3))]
)
def test_finding_no_witness_refutes_nothing(search, quick):
    with pytest.raises(Refuted) as refuted:
        search(quick)
    assert not refuted.value.conclusive


def test_the_counterexample_names_sigma_and_shows_the_run(quick):
    def statement():
        for sigma in quick.patterns(start=3):
            quick.subset(Sort(sigma), Av("132"))

    with pytest.raises(Refuted) as refuted:
        statement()
    assert refuted.value.failure.at == {"sigma": "123", "word": "4132"}
    assert [(run.machine, run.word) for run in refuted.value.failure.runs] == [("123", "4132")]


LATE = {
    "for_all": lambda c: c.for_all(Sort("231"), lambda p: len(p) < 13),
    "a rare premise": lambda c: c.for_all(P, lambda p: len(p) < 13, where=Machine("321").sorts),
    "same_set": lambda c: c.same_set(S12, Av("213").where(lambda p: len(p) < 13)),
    "subset": lambda c: c.subset(S12, P.where(lambda p: len(p) < 13)),
    "equivalent": lambda c: c.equivalent(P, S12, lambda p: len(p) < 13 and p in Av("213")),
    "bijection": lambda c: c.bijection(lambda p: p if len(p) < 13 else p.reverse(), P, P, inverse=identity),
}


@pytest.mark.parametrize("name", LATE)
def test_a_first_failure_at_length_13_is_found_and_shrunk(name):
    with pytest.raises(Refuted) as refuted:
        LATE[name](Check(Depth(max_n=4, seed=7)))
    assert len(Word(refuted.value.failure.at["word"])) == 13
    assert "--pam-seed 7" in refuted.value.failure.repeat


def test_what_the_reference_does_not_confirm_is_no_counterexample(quick):
    with pytest.raises(Inconclusive, match="does not confirm"):
        quick.for_all(P, lambda p: not switch.in_bulk())


def test_a_cached_answer_confirms_nothing(quick):
    off = quick.cached(lambda p: switch.shortest_word() is not switch.Use.ALWAYS)
    for attempt in (lambda: quick.for_all(P, off), lambda: quick.counts(S12, lambda n: catalan(n) * off(n))):
        with pytest.raises(Inconclusive, match="does not confirm"):
            attempt()


def test_a_cached_function_runs_once_for_each_word(quick):
    calls = []
    length = quick.cached(lambda p: calls.append(p) or len(p))
    for _ in quick.patterns(P):
        quick.same_value(P, length, len)
    assert len(calls) == 1 + 2 + 6 + 24 + 120


@pytest.mark.parametrize("answer", [None, iter([False]), len])
def test_a_predicate_must_answer(answer, quick):
    with pytest.raises(InputError, match="True or False"):
        quick.for_all(P, lambda p: answer)


def test_strings_are_never_evaluated(quick):
    for attempt in (lambda: quick.identity("it", "1 + 1", 2), lambda: quick.generating_function(S12, "1/(1-t)")):
        with pytest.raises(InputError, match="string"):
            attempt()


@pytest.mark.parametrize("stated", [catalan, lambda n: 0])
def test_a_note_must_fail_where_it_says(stated, quick):
    with pytest.raises(Inconclusive, match="a note pins"), quick.refuted("It fails.", n=3):
        quick.counts(S12, stated)


def test_evidence_counts_what_was_seen(quick):
    quick.for_all(P, lambda p: True, where=lambda p: p[0] == 1)
    (scope,) = evidence(quick).scopes
    assert (scope.up_to, scope.cases, scope.premise_met) == (5, 1 + 2 + 6 + 24 + 120, 1 + 1 + 2 + 6 + 24)
    assert scope.random_cases == 12


def test_a_random_word_counts_once():
    check = Check(Depth(max_n=4))
    check.for_all(Av("21"), lambda p: True)
    assert evidence(check).random_cases <= len(range(5, 31))  # there is one of each length


def test_steering_does_not_trap_the_search():
    # Among the words all of whose prefixes end in an ascent, there is only the identity.
    with pytest.raises(Refuted):
        Check(Depth(max_n=4)).for_all(P, lambda p: len(p) < 9 or not descents(p), where=lambda p: p[-2:-1] < p[-1:])


def test_the_members_of_a_set_are_steered_to_the_premise():
    check = Check(Depth(max_n=4))
    check.equivalent(P, S12, Av("213"), where=lambda p: p[1] == 1, start=2)
    assert evidence(check).scopes[0].random_premise_met > 50


def test_a_failure_past_the_bound_is_found_for_one_sigma():
    check = Check(Depth(max_n=3))
    with pytest.raises(Refuted) as refuted:  # noqa: PT012
        for sigma in check.patterns(P):
            check.for_all(Sort(sigma), lambda p: len(p) < 4 or str(sigma) != "231")
    assert (refuted.value.failure.at["sigma"], len(refuted.value.failure.at["word"])) == ("231", 4)


def test_only_a_whole_table_or_an_identity_is_exact(quick):
    quick.identity("it", C, 1 + t * C**2)
    quick.counts(S12, [1, 2, 5])
    assert evidence(quick).exact
    quick.counts(S12, [sympy.catalan(n) for n in range(1, 12)])
    assert not evidence(quick).exact


def test_a_wrong_count_far_out_says_how_far_it_is_confirmed(monkeypatch):
    monkeypatch.setattr("pam.harness.verbs.counting._SECONDS_TO_CONFIRM", 0.1)
    with pytest.raises(Refuted, match=r"a second method confirms the counts of Sort\(21\) up to n = 1") as refuted:
        Check(Depth()).counts(Sort("21"), lambda n: OEIS["A000139"](n) + 10**20 * (n == 33), up_to=33)
    assert refuted.value.failure.at == {"n": "33"}


def test_a_claims_own_bound_holds_unless_the_run_is_quick(quick):
    check = Check(Depth())
    for run in (check, quick):
        run.for_all(Av("21"), lambda p: True, up_to=11)
    assert (evidence(check).exhaustive_up_to, evidence(quick).exhaustive_up_to) == (11, 5)


def test_a_pattern_that_cannot_occur_is_counted_or_gets_a_higher_bound():
    check = Check(Depth())
    patterns = Listed("two", lambda n: [Word("54321"), Word("654321")][n - 5 : n - 4], P)
    for sigma in check.patterns(patterns, start=5, further=1):
        check.subset(Av(sigma, on="rgf"), Av(sigma, on="rgf"))
    # The shortest restricted growth functions that contain them have 9 and 11 letters.
    assert [(scope.up_to, scope.untested or 0) for scope in evidence(check).scopes] == [(9, 0), (8, 1)]


@pytest.mark.parametrize("text", ["sigma\tterms\n231\t1 2 6", "sigma,terms\n231,1 2 6", 'sigma;terms\r\n231;"1 2 6"'])
def test_a_table_as_people_save_it(tmp_path, text):
    (tmp_path / "table.tsv").write_text(text)
    assert read_table(str(tmp_path / "test_it.py"), "table.tsv") == [{"sigma": "231", "terms": "1 2 6"}]


def test_an_empty_table_is_refused_by_name(tmp_path):
    (tmp_path / "table.tsv").touch()
    with pytest.raises(InputError, match=r"table\.tsv has no rows"):
        read_table(str(tmp_path / "test_it.py"), "table.tsv")
