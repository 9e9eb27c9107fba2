"""Formulas about SIGMA mean for each σ what they say, and nothing false is proved for every σ."""

from itertools import permutations, product
from random import Random

import pytest

from pam import SIGMA, Av, Cayley, InputError, Machine, Modified, Permutations, Sort, Word, ask, contains
from pam.combinatorics import hat
from pam.logic import CHOSEN, INPUT, iff, implies, maximum, not_after
from pam.logic.hypotheses import holds_of
from pam.logic.instances import formula_at
from pam.logic.structures import POSITION, VALUE, Structure
from pam.logic.terms import ENTRY, FIRST_ENTRIES, LETTER, TAIL
from pam.proof import store
from pam.proof.kernel import Goal
from pam.proof.kernel.axioms import axioms_of
from pam.proof.search import search
from pam.theory.formulas import HAT_CONTAINS_231, STARTS_WITH_1, THREE_OR_LONGER
from tests.proof.goals import random_general_goal, random_pattern, require_sound

REVERSE, RUN = SIGMA.reverse(), Machine(SIGMA).run()
PATTERNS = list(Cayley.up_to(5, start=3))


class Whole(Structure):
    """A word and σ, with every tail. The points are the letters, then the entries, then the tails."""

    def __init__(self, word, sigma, runs=()):
        super().__init__()
        n, k = len(word), len(sigma)
        tails = list(product(range(n), repeat=k - 2))
        self.domains = {LETTER: 2**n - 1, ENTRY: 2**k - 1 << n, TAIL: 2 ** len(tails) - 1 << n + k}
        self.constants = dict(zip(FIRST_ENTRIES, range(n, n + 3), strict=True))
        self.images = {(f, n + e): x for f, tail in enumerate(tails, n + k) for e, x in enumerate((0, 0, *tail))}
        for ranking, places in {POSITION: range(n + k), VALUE: [*word, *sigma], **dict(runs)}.items():
            points = list(enumerate(places))
            self.after[ranking] = {a: sum(1 << b for b, y in points if x < y) for a, x in points}
            self.before[ranking] = {a: sum(1 << b for b, y in points if x > y) for a, x in points}


def near(word, dice):
    """The word; or with a letter more, or one changed."""
    letters = [2 * x for x in word]
    place = dice.randrange(len(letters))
    letters[place : place + dice.randint(0, 1)] = [dice.randint(1, max(letters) + 1)] * (dice.random() < 0.7)
    return Word(letters).standardize()


def test_the_formula_of_a_pattern_says_that_the_word_contains_it_or_is_it():
    dice = Random(0)
    answers = set()
    for _ in range(400):
        pattern, sigma = random_pattern(dice), dice.choice(PATTERNS[: dice.choice([13, 88, 629])])
        made = pattern.at(sigma)
        word = near(made, dice)
        found = tuple(say(pattern).holds_in(Whole(word, sigma), ()) for say in (INPUT.contains, INPUT.spells))
        assert found == (contains(word, made), word == made), (pattern, sigma, word)
        assert INPUT.spells(pattern).holds_in(Whole(made, sigma), ())
        answers.add(found)
    assert len(answers) == 3


def test_a_letter_that_equals_an_extreme_does_not_pass_it():
    sigma = Word("123")
    for level, equal, beyond in [(min, "3211", "4321"), (max, "3213", "3214")]:
        formula = INPUT.contains(REVERSE.append(equal=level))
        assert [formula.holds_in(Whole(Word(word), sigma), ()) for word in (equal, beyond)] == [True, False]


def test_a_part_of_a_word_spells_a_pattern_whatever_lies_outside_it():
    formula = INPUT.among(lambda x: ~maximum(x)).spells(REVERSE)
    assert [formula.holds_in(Whole(Word(word), Word("123")), ()) for word in ("3241", "32514")] == [True, False]


@pytest.mark.parametrize(
    ("pattern", "sigma", "made"),
    [
        (REVERSE.insert(-2, below=SIGMA[0]), "123", "4132"),  # Table 3.1 of the thesis
        (REVERSE.append(above=SIGMA[1]), "213", "4132"),
        (REVERSE.append(equal=max).insert(-2, above=max).insert(0, equal=min), "1112", "1211312"),
        (SIGMA.hat().reverse().insert(-2, above=max), "1211", "11312"),
    ],
)
def test_words_made_from_sigma(pattern, sigma, made):
    assert pattern.at(Word(sigma)) == Word(made)


@pytest.mark.parametrize("patterns", [[SIGMA], [SIGMA.hat()], [SIGMA, SIGMA.hat()], ["312", SIGMA]], ids=str)
def test_the_axioms_admit_exactly_the_run(patterns):
    dice = Random(0)
    ranking = Machine(patterns).run().ranking
    always, greedy = axioms_of(ranking)
    for sigma in dice.sample(PATTERNS[:13], 5) + dice.sample(PATTERNS[13:88], 5):
        word = near(sigma.reverse(), dice)
        real = formula_at(Machine(patterns).run().sorts, sigma).template.body.parts[0].ranking
        structures = {places: Whole(word, sigma, {ranking: places}) for places in permutations(range(len(word)))}
        for form in greedy:
            (admitted,) = (p for p, s in structures.items() if all(one.holds_in(s, ()) for one in (*always, form)))
            assert Word([x for _, x in sorted(zip(admitted, word, strict=True))]) == real.machine.stack(word)


@pytest.mark.parametrize(
    ("hypothesis", "meaning"),
    [
        (HAT_CONTAINS_231, lambda s: contains(hat(s), "231")),
        (SIGMA.hat().reverse().avoids("1_21_"), lambda s: not contains(hat(s).reverse(), "1_21_")),
        (SIGMA[-2] < SIGMA[-1], lambda s: s[-2] < s[-1]),
        (SIGMA[1] == SIGMA[3], lambda s: len(s) > 3 and s[1] == s[3]),
        (SIGMA[0] != max, lambda s: s[0] != max(s)),
        (SIGMA.has_length(4), lambda s: len(s) >= 4),
        (SIGMA.is_in(Modified), Modified.holds),
    ],
)
def test_hypotheses(hypothesis, meaning):
    assert all(holds_of(hypothesis, sigma) == meaning(sigma) for sigma in Cayley.up_to(5, start=2))


@pytest.mark.parametrize("seed", range(4))
def test_random_statements(seed):
    dice = Random(seed)
    goals = [random_general_goal(dice) for _ in range(75)]
    assert all(map(store.written, goals))
    require_sound(goals, fewest=10)


TWELVE_OVER = (SIGMA[0] < SIGMA[1]) & (SIGMA[2] < SIGMA[0])


@pytest.mark.parametrize(
    "goal",
    [
        Goal(Permutations, implies(RUN.sorts & STARTS_WITH_1, INPUT.avoids("21")), TWELVE_OVER),
        Goal(Permutations, implies(Machine("132", SIGMA).run().sorts, INPUT.avoids("123")), SIGMA[-2] > SIGMA[-1]),
        Goal(Permutations, iff(RUN.sorts, INPUT.avoids("132", REVERSE)), SIGMA.contains("231")),
        Goal(Cayley, implies(RUN.sorts, RUN.avoids(SIGMA)), ~HAT_CONTAINS_231 & (SIGMA[1] != min)),
    ],
    ids=["3.17 as printed", "6.2 as printed", "3.6 with no hat", "7.5 with ties"],
)
def test_a_false_statement_of_the_thesis_or_near_it_is_refuted(goal):
    finding = search(goal, 500_000)
    assert finding.certificate is None
    assert not formula_at(goal.statement, finding.sigma)(finding.word)


def test_theorem_3_6():
    answer = ask.same_set(Sort(SIGMA), Av("132", REVERSE), given=HAT_CONTAINS_231, up_to=5)
    assert str(answer).startswith("verified: proved in full, for every σ and every n")


def test_a_counterexample_with_a_long_sigma_is_confirmed():
    answer = ask.same_set(Sort(SIGMA), Av("132", REVERSE), given=HAT_CONTAINS_231 | SIGMA.has_length(7), up_to=4)
    sigma, word = Word(answer.counterexample["sigma"]), Word(answer.counterexample["word"])
    assert len(sigma) >= 7
    assert Machine(sigma).sorts(word) != (word in Av("132", sigma.reverse()))


def test_a_goal_counts_its_hypothesis_as_a_part_of_it():
    assert Goal(Permutations, INPUT.avoids("21"), HAT_CONTAINS_231).speaks_of_sigma
    unbound = HAT_CONTAINS_231.template.body
    with pytest.raises(InputError, match="no letter outside its quantifier"):
        Goal(Permutations, INPUT.avoids("21"), unbound)


def test_only_a_stack_that_avoids_sigma_is_kept_to_classical_patterns():
    assert Goal(Permutations, Machine("1_32_").run().sorts).axioms
    with pytest.raises(InputError, match="only classical patterns"):
        Goal(Permutations, Machine([SIGMA, "1_32_"]).run().sorts)


def test_a_hypothesis_that_no_short_pattern_meets_is_tried_on_longer_ones():
    assert ask.subset(Sort(SIGMA), Av("12"), given=SIGMA.has_length(6)).counterexample["word"] == "12"


def test_patterns_of_length_two_are_not_left_out():
    answer = ask.subset(Sort(SIGMA), Av("132"), given=~THREE_OR_LONGER | HAT_CONTAINS_231, up_to=4)
    assert answer.counterexample == {"sigma": "12", "word": "132"}


def test_cases_that_leave_out_long_patterns_give_no_proof_for_every_sigma():
    cases = {~SIGMA.has_length(8): REVERSE}
    assert not ask.exists("it", Permutations, INPUT.contains(REVERSE), witness=cases).proved
    assert ask.exists("it", Permutations, INPUT.contains(REVERSE), witness=REVERSE).proved


def test_the_empty_word_is_not_covered_for_long_patterns():
    answer = ask.for_all(Permutations, implies(SIGMA.has_length(6), INPUT.contains("1")), start=0, up_to=3)
    assert "every σ" not in str(answer)


def test_a_word_that_does_not_exist_is_no_witness():
    cases = {~SIGMA.has_length(7): REVERSE, SIGMA.has_length(7): REVERSE.append(equal=max)}
    assert not ask.exists("it", Permutations, INPUT.contains(REVERSE), witness=cases).proved


def test_a_chosen_letter_is_any_letter():
    prefix = INPUT.among(lambda x: not_after(x, CHOSEN))
    assert ask.for_all(Av("21"), prefix.maximum(CHOSEN)).proved
    assert ask.for_all(Permutations, prefix.maximum(CHOSEN)).counterexample == {"word": "21"}
    assert not ask.for_all(Permutations - Permutations.where(maximum(CHOSEN)), INPUT.contains("12", "21")).proved


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda: len(SIGMA), "no one word"),
        (lambda: contains(SIGMA, "231"), "no one word"),
        (lambda: "123" in Sort(SIGMA), "no one word"),
        (lambda: SIGMA[0] == 1, "compared with another"),
        (lambda: bool(SIGMA[0] < SIGMA[1]), "join formulas"),
        (lambda: SIGMA.insert(0, below=min), "into R"),
        (lambda: REVERSE.insert(-3, below=min), "from −2 to 0"),
        (lambda: REVERSE.append(below=max), "no letter can be put"),
        (lambda: ask.subset(Sort(SIGMA), Av("132"), given=INPUT.avoids("21")), "speaks of σ alone"),
        (lambda: ask.subset(Sort(SIGMA), Av("132"), given=Av("21")), "speaks of σ alone"),
    ],
)
def test_slips_are_named(slip, message):
    with pytest.raises(InputError, match=message):
        slip()
