"""The recursion over subforests, against the reference, merging, formulas and a recurrence."""

import json
import shutil
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pam import Cayley, InputError, PamError, Sort
from pam.algebra.sequences import OEIS, catalan
from pam.counting import Resources, terms
from pam.counting.job import Job
from pam.counting.methods import forest_runs
from pam.counting.residues import Residues
from pam.engine import switch
from pam.engine.forests.contexts import Contexts
from pam.engine.forests.plan import Incomplete, Plan

PATTERN = st.integers(2, 6).flatmap(lambda k: st.permutations(range(1, k + 1)))
PATTERNS = st.lists(PATTERN, min_size=1, max_size=3)
SAMPLES = Path(__file__).parent.parent / "samples"


def by(method, words, n, **resources):
    return list(terms(words, n, Resources(**resources), method=method))


@settings(max_examples=25)
@given(PATTERNS)
def test_against_the_reference(patterns):
    words = Sort(*patterns)
    with switch.using(switch.Use.NEVER):
        expected = words.counts(6)
    assert by("forests", words, 6) == expected


@settings(max_examples=120)
@given(PATTERNS)
def test_against_merging(patterns):
    assert by("forests", Sort(*patterns), 11) == by("merging", Sort(*patterns), 11)


def test_counts_of_many_primes_are_exact():
    assert by("forests", Sort("12"), 200)[-1] == catalan(200)
    assert by("forests", Sort("21"), 50)[-1] == OEIS["A000139"](50)
    assert by("forests", Sort("132"), 60)[-1] == OEIS["A007317"](60)
    assert by("forests", Sort("312"), 27)[-1] == OEIS["A202062"](27)


def test_the_recurrence_for_231_agrees():
    assert by("blocks", Sort("231"), 60) == by("forests", Sort("231"), 60)


def test_a_pattern_that_no_permutation_contains_changes_nothing():
    assert by("forests", Sort("11"), 12) == [catalan(n) for n in range(1, 13)]
    assert by("forests", Sort("121", "231"), 12) == by("merging", Sort("231"), 12)


def test_cayley_permutations():
    words = Sort("21", on=Cayley)
    assert by("alphabets", words, 8)[-1] == 231395  # Open Problem 8.1
    assert by("alphabets", words, 11) == by("merging", words, 11)


def test_a_term_is_given_only_when_the_primes_exceed_its_bound():
    factorials = [1, 2, 6, 24, 120]
    residues = Residues({23: [term % 23 for term in factorials]})
    assert residues.terms == [1, 2, 6]
    residues.add(5, [term % 5 for term in factorials])
    assert residues.terms == [1, 2, 6, 24]


def test_a_plan_from_an_unlucky_prime_is_noticed():
    plan = Plan(Contexts([(2, 1, 4, 3)]), 12)
    list(plan.count(1, []))  # modulo 1, every number of ways vanishes
    with pytest.raises(Incomplete):
        list(plan.count(101, []))


def test_tiny_primes_give_the_same_terms(monkeypatch):
    monkeypatch.setattr(forest_runs, "primes_below", lambda limit: iter([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]))
    assert by("forests", Sort("2143"), 12) == by("merging", Sort("2143"), 12)


def test_the_method_is_picked_by_cost():
    jobs = [Job(Sort("231"), 9), Job(Sort("312"), 60), Job(Sort("21", on=Cayley), 20), Job(Sort("_23_1"), 9)]
    assert [job.method.name for job in jobs] == ["merging", "forests", "alphabets", "walking"]
    assert Job(Sort("231"), 60).method.name == "equation"
    with pytest.raises(InputError, match="choose from merging, walking, filtering"):
        Job(Sort("12", on=Cayley), 5, "forests")


def test_too_little_memory_falls_back_to_merging_or_says_so():
    words = Sort("1432")
    job = Job(words, 14)
    job.method = Job(words, 14, "forests").method
    assert list(job.terms(Resources(memory=4 << 20))) == by("forests", words, 14)
    with pytest.raises(PamError, match="larger --memory"):
        by("forests", words, 14, memory=4 << 20)
    with pytest.raises(PamError, match="larger --memory"):
        by(None, Sort("312"), 80, memory=4 << 20)


def test_a_count_resumes_with_the_primes_that_it_has(tmp_path, monkeypatch):
    run = terms(Sort("231"), 60, Resources(tmp_path))
    while len(saved(tmp_path)) < 2:
        next(run)
    run.close()
    before, counted = saved(tmp_path), []
    count = Plan.count
    monkeypatch.setattr(Plan, "count", lambda plan, p, row: counted.append((plan.last, p)) or count(plan, p, row))
    assert by("forests", Sort("231"), 60, checkpoint=tmp_path) == by("blocks", Sort("231"), 60)
    assert not {(60, int(prime)) for prime in before} & set(counted)


def saved(folder):
    manifest = folder / "checkpoint.json"
    return json.loads(manifest.read_text())["state"]["forests"]["residues"] if manifest.exists() else {}


@pytest.mark.parametrize("sample", ["checkpoint-1/count", "checkpoint-2"])
def test_a_stored_checkpoint_goes_on_by_the_recursion(tmp_path, sample):
    shutil.copytree(SAMPLES / sample, tmp_path, dirs_exist_ok=True)
    assert by(None, Sort("231"), 40, checkpoint=tmp_path) == by("blocks", Sort("231"), 40)


@pytest.mark.parametrize(("sigma", "n"), [((2, 3, 1), 100), ((3, 1, 2), 50), ((3, 4, 2, 1), 50), ((2, 1, 4, 3), 40)])
def test_the_first_lengths_foretell_the_work(sigma, n):
    probe = forest_runs.Probe([sigma])
    probe.seconds(n)
    plan = Plan(probe.contexts, n)
    list(plan.count(1_000_003, []))
    assert 0.8 < probe.products(n) / sum(plan.work) < 1.25
