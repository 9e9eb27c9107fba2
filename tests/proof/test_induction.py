"""The rule for a shortest counterexample, and the verb for an induction on the steps of a map."""

from itertools import combinations
from pathlib import Path
from random import Random

import pytest
from msgspec import structs

from pam import RGF, SIGMA, Ascent, Av, Cayley, Machine, Permutations, Word, ask
from pam.combinatorics.families import FAMILIES
from pam.errors import InputError
from pam.export import NotExportable
from pam.export.lean.files import lean_file
from pam.export.smt import smt_file
from pam.export.text.files import text_file
from pam.logic import CHOSEN, INPUT, adjacent, before, every, exchanged, first, implies, last, maximum, minimum, some
from pam.proof import search as searching
from pam.proof import store
from pam.proof.kernel import Goal, Refused, check
from pam.proof.kernel.induction import holds_of_the_prefix
from pam.proof.search import search
from tests.proof.cvc5_runs import answers
from tests.proof.goals import random_goal, require_sound

SAMPLE = Path(__file__).parent.parent / "samples" / "certificate-3.json"
STACKS = ["231", "1_23_", "_21_3", "11", "(132, {(0,2),(2,0),(2,1)})", "(12, {(1,1)})", "35'241"]


@pytest.fixture
def always_by_induction(monkeypatch):
    monkeypatch.setattr(searching, "_INDUCTION_EVERY", 1)
    monkeypatch.setattr(searching, "_CLASSICAL_WAIT", 0)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_prefix_compares_as_a_word_of_the_family_does(family):
    shapes = {word.standardize() for word in family.up_to(6)}
    assert all(word[:-1].standardize() in shapes for word in family.up_to(7, start=2))


@pytest.mark.parametrize("stack", STACKS)
def test_the_hypothesis_says_that_the_statement_holds_of_the_prefix(stack):
    dice = Random(stack)
    seen = set()
    for _ in range(12):
        statement = random_goal(dice, Machine(stack)).statement
        for word in dice.sample(list(Cayley.up_to(6)), 30) + list(Cayley.up_to(2)):
            of_prefix = len(word) == 1 or statement(word[:-1].standardize())
            assert holds_of_the_prefix(statement)(word) == of_prefix
            seen.add(of_prefix)
    assert seen == {True, False}


@pytest.mark.parametrize("seed", range(2))
def test_random_statements(seed, always_by_induction):
    dice = Random(seed)
    machines = [None, None, Machine("1_23_"), Machine("_21_")]
    require_sound([random_goal(dice, dice.choice(machines)) for _ in range(100)], fewest=15)


@pytest.mark.parametrize("statement", [some(before, 2), INPUT.contains("12", "21"), ~some(before, 5)], ids=range(3))
def test_what_each_word_passes_on_to_the_next_needs_a_start(statement, always_by_induction):
    assert search(Goal(Permutations, statement), 100_000).word is not None


WEST = Machine("21")


@pytest.mark.parametrize(
    "formula",
    [
        WEST.run(WEST.run()).sorts,
        WEST.run(INPUT.reverse()).sorts,
        WEST.run(INPUT.among(lambda x: ~maximum(x))).sorts,
        maximum(CHOSEN),
        INPUT.avoids(SIGMA),
    ],
    ids=["in series", "reversed", "on a part", "chosen", "every σ"],
)
def test_the_rule_is_refused_where_a_prefix_may_run_otherwise(formula, always_by_induction):
    goal = Goal(Permutations, formula | some(maximum))
    certificate = search(goal, 100_000).certificate
    check(goal, certificate)
    with pytest.raises(Refused, match="by induction"):
        check(goal, [structs.replace(one, by_induction=True) for one in certificate])


def test_the_sample_of_format_3_replays_only_by_induction(command, tmp_path):
    statement = "For every permutation w: w ∈ Sort(1_23_) exactly when w ∈ Av(132, 3214, 4213)"
    assert command("check", SAMPLE).stdout == f"Proved. {statement}\n"
    store.save(tmp_path / "again.json", store.load(SAMPLE))
    assert (tmp_path / "again.json").read_bytes() == SAMPLE.read_bytes()
    (tmp_path / "plain.json").write_text(SAMPLE.read_text("utf-8").replace(',"by_induction":true', ""), "utf-8")
    assert command("check", "plain.json").returncode == 1


def test_the_exports_name_the_induction(always_by_induction):
    goal = Goal(Permutations, implies(Machine("12").run().sorts, INPUT.avoids("213")))
    proofs = {store.Task(goal): search(goal, 100_000).certificate}
    assert "w is a shortest word of which the statement fails" in text_file(proofs)
    assert "shortest counterexample" in smt_file(proofs)
    assert answers(smt_file(store.load(SAMPLE).proofs)) == ["unsat"]
    with pytest.raises(NotExportable, match="by induction"):
        lean_file({"Pam": proofs})


def test_an_exchange_in_a_formula_is_one_in_the_word():
    def swapped(word, i, j):
        letters = list(word)
        letters[i], letters[j] = word[j], word[i]
        return Word(letters)

    for formula in (
        INPUT.avoids("121"),
        INPUT.avoids("(132, {(0,2),(2,0),(2,1)})"),
        some(lambda x: first(x) & maximum(x)),
    ):
        after_some = some(lambda x, y: before(x, y) & exchanged(x, y, formula))
        after_each = every(lambda x, y: implies(before(x, y), exchanged(x, y, formula)))
        for word in Cayley.up_to(4):
            truths = [formula(swapped(word, *places)) for places in combinations(range(len(word)), 2)]
            assert (after_some(word), after_each(word)) == (any(truths), all(truths))


def is_descent(x, y):
    return adjacent(x, y) & (x > y)


STARTS_LOWEST = some(lambda x: first(x) & minimum(x))


def test_an_invariant_is_proved():
    assert ask.invariant(Permutations.where(STARTS_LOWEST), STARTS_LOWEST, exchanging=is_descent).proved


@pytest.mark.parametrize(
    ("words", "formula", "cause"),
    [
        (Permutations, STARTS_LOWEST, "21: in Permutations, but does not meet"),
        (Av("12"), some(lambda x: last(x) & minimum(x)), "21: meets the formula, but a step breaks it"),
    ],
)
def test_an_invariant_fails_at_the_start_or_at_a_step(words, formula, cause):
    assert cause in str(ask.invariant(words, formula, exchanging=is_descent))


def test_a_step_has_to_stay_in_the_family():
    found = ask.invariant(RGF, some(maximum), exchanging=lambda x, y: adjacent(x, y) & (x < y))
    assert "12: meets the formula, but a step breaks it or leaves the family" in str(found)


@pytest.mark.parametrize(
    ("words", "formula", "cause"),
    [
        (Ascent, STARTS_LOWEST, "is about permutations"),
        (Permutations, lambda p: True, "is a formula"),
        (Permutations, maximum(CHOSEN), "without CHOSEN"),
        (Permutations, WEST.run().sorts, "not of runs"),
        (Permutations.where(lambda p: p[0] == 1), STARTS_LOWEST, "a set that a formula describes"),
    ],
)
def test_what_is_no_invariant_is_refused(words, formula, cause):
    with pytest.raises(InputError, match=cause):
        ask.invariant(words, formula, exchanging=is_descent)


@pytest.mark.parametrize("step", [lambda x, y, z: x < y, lambda: STARTS_LOWEST, STARTS_LOWEST], ids=range(3))
def test_a_step_is_about_two_letters(step):
    with pytest.raises(InputError):
        ask.invariant(Permutations, STARTS_LOWEST, exchanging=step)


def test_an_invariant_with_no_step_has_no_verdict():
    assert ask.invariant(Av("21"), STARTS_LOWEST, exchanging=is_descent).verdict == "incomplete"


@pytest.mark.parametrize("family", [Permutations, Cayley], ids=str)
def test_an_invariant_whose_steps_change_nothing_has_no_verdict(family):
    found = ask.invariant(Av("321", on=family), INPUT.avoids("321"), exchanging=lambda x, y: x == y, up_to=4)
    assert found.verdict == "incomplete"
