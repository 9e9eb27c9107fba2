"""The kernel against an oracle that shares no code with it: real words, their runs, and brute force."""

from functools import cache
from itertools import product
from pathlib import Path
from random import Random

import pytest

from pam import Cayley, Machine, Modified, Permutations, Word
from pam.errors import InputError, PastLimit
from pam.logic import INPUT, Formula, Order, all_of, before, first, some
from pam.logic.formulas import Exists, Junction, Less, Template, template_of
from pam.logic.letters import Letter
from pam.logic.runs import Leaving
from pam.logic.sets import formula_of
from pam.logic.structures import POSITION, VALUE, Ranking
from pam.machine import ReferenceMachine
from pam.proof import store
from pam.proof.equations import proved_equation
from pam.proof.kernel import CountingGoal, Goal, Refused, Theorem, check
from pam.proof.kernel.certificates import Refutation, Witness
from pam.proof.kernel.grounding import Grounding, ground
from pam.proof.kernel.propagation import refute
from pam.proof.search import search
from pam.proof.solving import solution_of
from tests.proof.goals import random_goal


class Oracle:
    """What is true of one word, by trying every choice of letters."""

    def __init__(self, word):
        self.word = word
        self.places = cache(self._places)
        self.witnesses = cache(self._witnesses)

    def _places(self, ranking):
        if not isinstance(ranking, Leaving):
            return range(len(self.word)) if ranking is POSITION else self.word
        stack, output = [], []
        for position in range(len(self.word)):
            while any(p.occurs_in([self.word[i] for i in [position, *stack]]) for p in ranking.machine.patterns):
                output.append(stack.pop(0))
            stack.insert(0, position)
        return [[*output, *stack].index(position) for position in range(len(self.word))]

    def _witnesses(self, template, given):
        choices = product(range(len(self.word)), repeat=template.bound)
        return [choice for choice in choices if self.holds(template.body, (*given, *choice))]

    def holds(self, formula, at=()):
        if isinstance(formula, Junction):
            return (all if formula.is_all else any)(self.holds(part, at) for part in formula.parts)
        letters = tuple(at[variable] for variable in formula.variables)
        return self.means(formula.ranking if isinstance(formula, Less) else formula.template, letters) == formula.holds

    def means(self, subject, letters):
        if isinstance(subject, Template):
            return bool(self.witnesses(subject, letters))
        if isinstance(subject, Formula):
            return self.holds(subject, letters)
        return self.places(subject)[letters[0]] < self.places(subject)[letters[1]]


def take_random_steps(goal, case, oracle, dice):
    """A grounding, and the letter that each of its points names."""
    grounding, letters = Grounding(goal, case), []

    def points(number):
        return tuple(dice.choices(range(len(letters)), k=number))

    for _ in range(6):
        number = dice.choice([n for n, t in enumerate(grounding.templates) if letters or not t.given])
        template = grounding.templates[number]
        given, rankings = points(template.given), range(len(goal.rankings))
        breaks = [(dice.randrange(template.bound), dice.choice(rankings), dice.random() < 0.5) for _ in range(2)]
        grounding.add_witness(Witness(number, given, tuple(breaks)))

        def preference(choice):
            return [oracle.places(goal.rankings[r])[choice[place]] * (1 if low else -1) for place, r, low in breaks]

        witnesses = oracle.witnesses(template, tuple(letters[point] for point in given))
        letters += min(witnesses, key=preference, default=dice.choices(range(len(oracle.word)), k=template.bound))
    for template in dice.choices(grounding.templates, k=30):
        grounding.add_instance(template, points(template.given + template.bound))
        grounding.add_triple(dice.choice(goal.rankings), points(3))
    return grounding, letters


def true_literals(grounding, oracle, letters):
    for meaning, variable in grounding.variables.items():
        if meaning == "true":
            yield variable
            continue
        points = meaning[1:] if isinstance(meaning[0], Ranking) else meaning[1]
        yield variable if oracle.means(meaning[0], tuple(letters[point] for point in points)) else -variable


def test_every_clause_is_true_of_each_word_that_falls_under_its_case():
    dice = Random(0)
    tried = 0
    for _ in range(250):
        goal = random_goal(dice)
        for word in dice.sample(list(goal.family.up_to(4)), 5):
            oracle = Oracle(word)
            cases = [case for case in goal.cases if all(map(oracle.holds, case))]
            assert bool(cases) != oracle.holds(goal.statement)
            for case in cases[:1]:
                grounding, letters = take_random_steps(goal, case, oracle, dice)
                true = set(true_literals(grounding, oracle, letters))
                assert not any(map(true.isdisjoint, grounding.clauses))
                tried += 1
    assert tried > 100


def test_only_clauses_with_no_solution_are_refuted():
    dice = Random(0)
    literals = [-3, -2, -1, 1, 2, 3]
    refuted = 0
    for _ in range(5000):
        clauses = [dice.choices(literals, k=dice.randint(1, 3)) for _ in range(dice.randint(1, 9))]
        lemmas = [dice.choices([*literals, 0], k=dice.randint(1, 2)) for _ in range(dice.randint(0, 2))]
        try:
            refute(clauses, lemmas)
        except Refused:
            continue
        refuted += 1
        assert all(any(set(true).isdisjoint(c) for c in clauses) for true in product((1, -1), (2, -2), (3, -3)))
    assert refuted > 500


INCREASING = Goal(Permutations, INPUT.avoids("21"))
PAIR = Witness(1, (), ())


@pytest.mark.parametrize(
    ("witnesses", "instances", "triples", "reason"),
    [
        ([Witness(1, (0,), ())], [], [], "wrong number of points"),
        ([PAIR], [(1, 0, 1, 1)], [], "wrong number of points"),
        ([PAIR], [(1, 0, 2)], [], "before it is named"),
        ([PAIR], [(1, 0, -1)], [], "before it is named"),
        ([PAIR], [], [(0, 0, 1, 2)], "before it is named"),
        ([Witness(1, (), ((2, 0, True),))], [], [], "names no letter"),
        ([Witness(1, (), ((-1, 0, True),))], [], [], "names no letter"),
        ([Witness(9, (), ())], [], [], "not there"),
        ([PAIR], [()], [], "not there"),
        ([PAIR] * 151, [], [], "too many points"),
    ],
)
def test_a_malformed_step_is_refused(witnesses, instances, triples, reason):
    with pytest.raises(Refused, match=reason):
        ground(INCREASING, INCREASING.cases[0], Refutation(witnesses, instances, triples, []))


def test_the_number_of_clauses_is_bounded():
    with pytest.raises(Refused, match="clauses"):
        ground(INCREASING, INCREASING.cases[0], Refutation([PAIR], [(1, 0, 1)] * 500_001, [], []))


def proved(goal):
    return check(goal, search(goal, 100_000).certificate)


def test_a_proof_about_counts_is_no_proof_about_words():
    solution = solution_of(((1, 2),))
    with pytest.raises(Refused, match="another kind"):
        check(INCREASING, solution)
    with pytest.raises(Refused, match="another kind"):
        check(proved_equation(((1, 2),)), [])
    with pytest.raises(Refused, match="start otherwise"):
        check(CountingGoal(((1, 2),), ((1,), (-1,), (0, 1)), (2,)), solution)
    with pytest.raises(Refused, match="no theorem"):
        check(INCREASING, [], [check(proved_equation(((1, 2),)), solution)])


def test_each_case_needs_its_refutation():
    with pytest.raises(Refused, match="number of cases"):
        check(INCREASING, [])


def test_a_theorem_comes_only_from_the_kernel():
    with pytest.raises(TypeError):
        Theorem(INCREASING, ())
    fake = type("Theorem", (), {"goal": INCREASING, "assumes": ()})()
    with pytest.raises(Refused, match="no theorem"):
        check(INCREASING, [], [fake])


def test_a_lemma_serves_only_its_own_family():
    no_ties = INPUT.avoids("11")
    with pytest.raises(Refused, match="this family"):
        check(Goal(Cayley, no_ties), [], [proved(Goal(Permutations, no_ties))])


def test_a_run_on_modified_sequences_alone_assumes_their_description():
    part = INPUT.among(lambda x: formula_of(Modified, Cayley))
    assert Goal(Cayley, Order(Machine("21").run(part).ranking).avoids("21")).assumes


def test_a_machine_is_refused_if_its_class_or_its_own_methods_are_not_pams(monkeypatch):
    plain = type("Plain", (ReferenceMachine,), {})("21")
    with pytest.raises(InputError):
        Goal(Permutations, Order(Leaving(plain, INPUT)).avoids("21"))
    monkeypatch.setattr(ReferenceMachine, "is_standard", False)
    with pytest.raises(InputError):
        Goal(Permutations, Order(Leaving(ReferenceMachine("21"), INPUT)).avoids("21"))


def test_0_is_no_literal():
    with pytest.raises(Refused, match="literal 0"):
        refute([[1]], [[0]])


def test_a_theorem_assumes_what_its_lemmas_do():
    assert proved(Goal(Modified, some(first))).assumes == ("Lemma 8.23 of the thesis",)
    lemma = proved(Goal(Cayley, ~formula_of(Modified, Cayley) | some(first)))
    goal = Goal(Cayley, some(first))
    certificate = search(goal.given([lemma.goal]), 100_000).certificate
    assert (proved(goal).assumes, check(goal, certificate, [lemma]).assumes) == ((), lemma.assumes)
    assert lemma.assumes


class Always(Formula):
    def leaves(self):
        return iter(())


class Shallow(Machine):
    def allows(self, content):
        return len(content) < 3


@pytest.mark.parametrize(
    ("family", "statement"),
    [
        (Permutations.where(Word.is_permutation), some(first)),
        (Permutations, first(Letter())),
        (Permutations, Always()),
        (Permutations, all_of([some(first), Always()])),
        (Permutations, Exists(template_of(0, 1, Less(VALUE, (0, 1))), ())),
        (Permutations, Order(Ranking()).avoids("21")),
        (Permutations, Shallow("21").run().sorts),
        (Permutations, Machine("21").run(Order(VALUE)).sorts),
        (Permutations, Order(Leaving(Machine("21").run().ranking.machine, Order(Ranking()))).avoids("21")),
        (Permutations, Order(Machine("21").run(INPUT.among(Order(Ranking()).first)).ranking).avoids("21")),
    ],
)
def test_a_goal_speaks_only_of_what_the_axioms_describe(family, statement):
    with pytest.raises(InputError):
        Goal(family, statement)


def test_the_number_of_cases_is_bounded():
    statement = ~all_of(some(before, 2 * k) | some(before, 2 * k + 1) for k in range(1, 9))
    with pytest.raises(PastLimit):
        check(Goal(Permutations, statement), [])


@pytest.mark.parametrize(
    "name", ["5_1_characterization", "8_2_modified_sequences", "1_1_patterns", "8_1_west_machine", "3_1_length_two"]
)
def test_shipped_certificates_replay_by_themselves(name):
    paths = list(Path(__file__).parents[2].glob(f"conjectures/thesis/*/certificates/{name}/*.json"))
    assert [theorem for path in paths for theorem in store.replay(store.read(path).proofs)]
