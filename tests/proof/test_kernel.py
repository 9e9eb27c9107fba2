"""The kernel against an oracle that shares no code with it: real words, their runs, and brute force."""

from functools import cache
from itertools import product
from pathlib import Path
from random import Random

import pytest

from pam import Cayley, Machine, Permutations, Word
from pam.combinatorics import Pattern
from pam.errors import InputError, PastLimit
from pam.logic import CHOSEN, INPUT, SIGMA, Formula, Order, all_of, before, first, maximum, some
from pam.logic.formulas import Exists, Junction, Less, Template, template_of, templates_in
from pam.logic.letters import Letter
from pam.logic.runs import Leaving
from pam.logic.structures import VALUE, Ranking
from pam.logic.terms import Constant, Image
from pam.machine import ReferenceMachine
from pam.proof import store
from pam.proof.equations import proved_equation
from pam.proof.kernel import CountingGoal, Goal, Refused, Theorem, check
from pam.proof.kernel.certificates import Refutation, Witness
from pam.proof.kernel.grounding import Grounding, ground
from pam.proof.kernel.propagation import refute
from pam.proof.search import search
from pam.proof.solving import solution_of
from tests.proof.goals import random_general_goal, random_goal


class Oracle:
    """What is true of one word and one σ, by trying every choice. A tail is the tuple of its letters."""

    def __init__(self, word, sigma=(), chosen=0):
        self.word, self.sigma = word, sigma
        self.constants = {"σ1": 0, "σ2": 1, "σ3": 2, "★": chosen}
        tails = [(0, 0, *tail) for tail in product(range(len(word)), repeat=max(len(sigma) - 2, 0))]
        self.domains = {"x": range(len(word)), "e": range(len(sigma)), "f": tails}
        self.places = cache(self._places)
        self.witnesses = cache(self._witnesses)

    def _places(self, ranking, kind):
        word = self.word if kind == "x" else self.sigma
        if not isinstance(ranking, Leaving) or kind == "e":
            return word if ranking is VALUE else range(len(word))
        patterns = [Pattern(p.at(self.sigma)) if p.is_symbolic else p for p in ranking.machine.patterns]
        stack, output = [], []
        for position in range(len(word)):
            while any(p.occurs_in([word[i] for i in [position, *stack]]) for p in patterns):
                output.append(stack.pop(0))
            stack.insert(0, position)
        return [[*output, *stack].index(position) for position in range(len(word))]

    def everything(self, kinds):
        return list(product(*([(kind, one) for one in self.domains[kind]] for kind in kinds)))

    def _witnesses(self, template, given):
        return [choice for choice in self.everything(template.kinds) if self.holds(template.body, (*given, *choice))]

    def value(self, term, at):
        if isinstance(term, int):
            return at[term]
        if isinstance(term, Constant):
            return term.kind, self.constants[term.name]
        (_, tail), (_, entry) = (self.value(part, at) for part in term)
        return "x", tail[entry]

    def holds(self, formula, at=()):
        if isinstance(formula, Junction):
            return (all if formula.is_all else any)(self.holds(part, at) for part in formula.parts)
        things = tuple(self.value(term, at) for term in formula.variables)
        return self.means(formula.ranking if isinstance(formula, Less) else formula.template, things) == formula.holds

    def means(self, subject, things):
        if isinstance(subject, Template):
            return bool(self.witnesses(subject, things))
        if isinstance(subject, Formula):
            return self.holds(subject, things)
        return self.place(subject, things[0]) < self.place(subject, things[1])

    def place(self, ranking, thing):
        kind, one = thing
        return self.places(ranking, "x")[one[2]] if kind == "f" else self.places(ranking, kind)[one]


def kinds_given(template):
    """What the given variables have to be, to judge by their use."""
    kinds = {}
    for leaf in template.body.leaves():
        if isinstance(leaf, Exists):
            kinds |= dict(zip(leaf.variables, kinds_given(leaf.template), strict=True))
        kinds |= {term.tail: "f" for term in leaf.variables if isinstance(term, Image)}
    return [kinds.get(variable, "x") for variable in range(template.given)]


def take_random_steps(goal, case, oracle, dice):
    """A grounding, and the thing that each of its numbered points names."""
    grounding = Grounding(goal, case)
    things = [oracle.value(constant, ()) for constant in goal.constants]

    def of_kind(kind):
        named = [point for point, thing in enumerate(things) if thing[0] == kind]
        return named + (list(product(of_kind("f"), of_kind("e"))) if kind == "x" else [])

    def points(kinds):
        return tuple(dice.choice(of_kind(kind)) for kind in kinds)

    def usable(kinds_of):
        # `kinds_given` cannot tell an entry from a letter, so templates that may be given one are left out.
        templates = templates_in(goal.premises(case)) if goal.speaks_of_sigma else grounding.templates
        plain = (t for t in templates if not t.given or "e" not in t.kinds or "f" in kinds_given(t))
        return [t for t in plain if all(map(of_kind, kinds_of(t)))]

    for _ in range(6):
        template = dice.choice(usable(kinds_given))
        given, rankings = points(kinds_given(template)), range(len(goal.rankings))
        breaks = [(dice.randrange(template.bound), dice.choice(rankings), dice.random() < 0.5) for _ in range(2)]
        grounding.add_witness(Witness(grounding.templates.index(template), given, tuple(breaks)))

        def preference(choice):
            return [oracle.place(goal.rankings[r], choice[place]) * (1 if low else -1) for place, r, low in breaks]

        witnesses = oracle.witnesses(template, tuple(oracle.value(point, things) for point in given))
        things += min(witnesses, key=preference, default=dice.choice(oracle.everything(template.kinds)))
    for template in dice.choices(usable(lambda t: [*kinds_given(t), *t.kinds]), k=30):
        grounding.add_instance(template, points([*kinds_given(template), *template.kinds]))
        grounding.add_triple(dice.choice(goal.rankings), points(template.kinds[-1].replace("f", "x") * 3))
    return grounding, things


def true_literals(grounding, oracle, things):
    for meaning, variable in grounding.variables.items():
        if meaning == "true":
            yield variable
            continue
        points = meaning[1:] if isinstance(meaning[0], Ranking) else meaning[1]
        yield variable if oracle.means(meaning[0], tuple(oracle.value(p, things) for p in points)) else -variable


@pytest.mark.parametrize(("make_goal", "goals"), [(random_goal, 250), (random_general_goal, 120)])
def test_every_clause_is_true_of_each_word_that_falls_under_its_case(make_goal, goals):
    dice = Random(0)
    tried = 0
    for _ in range(goals):
        goal = make_goal(dice)
        patterns = list((Cayley if goal.has_ties else Permutations).up_to(4, start=3))
        for word in dice.sample(list(goal.family.up_to(4)), 5):
            oracle = Oracle(word, dice.choice(patterns) if goal.speaks_of_sigma else (), dice.randrange(len(word)))
            cases = [case for case in goal.cases if all(map(oracle.holds, case))]
            assert bool(cases) != oracle.holds(goal.statement)
            for case in cases[:1] if oracle.holds(goal.hypothesis) else ():
                grounding, things = take_random_steps(goal, case, oracle, dice)
                true = set(true_literals(grounding, oracle, things))
                assert not any(map(true.isdisjoint, grounding.clauses))
                tried += 1
    assert tried > goals / 4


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
    fake = type("Theorem", (), {"goal": INCREASING})()
    with pytest.raises(Refused, match="no theorem"):
        check(INCREASING, [], [fake])


def test_a_lemma_serves_only_its_own_family():
    no_ties = INPUT.avoids("11")
    with pytest.raises(Refused, match="these words"):
        check(Goal(Cayley, no_ties), [], [proved(Goal(Permutations, no_ties))])


def test_a_lemma_serves_only_under_its_hypothesis_and_with_its_constants():
    rises = SIGMA[0] < SIGMA[1]
    lemma = proved(Goal(Permutations, SIGMA.contains("12"), rises))
    about_any_letter = proved(Goal(Permutations, some(lambda x: x >= CHOSEN)))
    for goal, theorem in [(Goal(Permutations, lemma.goal.statement), lemma), (INCREASING, about_any_letter)]:
        with pytest.raises(Refused, match="no theorem"):
            check(goal, [], [theorem])
    stronger = Goal(Permutations, lemma.goal.statement, rises & SIGMA.has_length(4))
    assert check(stronger, [], [lemma]).goal == stronger


def test_an_instance_takes_points_of_its_own_kinds():
    goal = Goal(Permutations, INPUT.avoids("21"), SIGMA[0] < SIGMA[1])
    with pytest.raises(Refused, match="wrong kind"):
        ground(goal, goal.cases[0], Refutation([], [(0, 0)], [], []))
    with pytest.raises(Refused, match="before it is named"):
        ground(goal, goal.cases[0], Refutation([], [(0, (3, 2))], [], []))


@pytest.mark.parametrize("hypothesis", [INPUT.avoids("21"), INPUT.avoids(SIGMA), maximum(CHOSEN)])
def test_a_hypothesis_speaks_of_sigma_alone(hypothesis):
    with pytest.raises(InputError):
        Goal(Permutations, some(first), hypothesis)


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
        (Permutations, Exists(template_of(0, "x", Less(VALUE, (0, 1))), ())),
        (Permutations, Order(Ranking()).avoids("21")),
        (Permutations, Machine(SIGMA.reverse()).run().sorts),
        (Permutations, Machine(SIGMA, "1_23_").run().sorts),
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
    "name",
    [
        "5_1_characterization",
        "8_2_modified_sequences",
        "1_1_patterns",
        "8_1_west_machine",
        "3_1_length_two",
        "3_2_classes",
    ],
)
def test_shipped_certificates_replay_by_themselves(name):
    paths = list(Path(__file__).parents[2].glob(f"conjectures/thesis/*/certificates/{name}/*.json"))
    assert [theorem for path in paths for theorem in store.replay(store.read(path).proofs)]
