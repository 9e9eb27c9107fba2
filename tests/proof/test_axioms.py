"""The axioms hold of the reference's run and of no other, and those of a family describe it."""

from itertools import permutations, product

import pytest

from pam import Ascent, Cayley, Machine, Permutations, Word
from pam.combinatorics import Barred
from pam.logic import INPUT, first
from pam.logic.sets import CONSEQUENCES, DEFINITIONS
from pam.logic.structures import WordStructure
from pam.proof.kernel.axioms import axioms_of
from pam.theory.named_patterns import MU, XI

SIGMAS = [
    *Cayley.up_to(3, start=2),
    *(Word(sigma) for sigma in ("2143", "3412", "1221", "2314")),
    *("123,132", "132,321", "12,21", "11,231", "_231_", "1_32_", "2_11_", "_12_,321", "24'13"),
    MU,
    XI,
    Barred("3142", [2, 3]),
]


class Pretended(WordStructure):
    """A word whose letters leave the stack in any order at all."""

    def __init__(self, word, run, places):
        super().__init__(word)
        self.rank(run.ranking, places)


def admitted(word, run, axioms):
    orders = permutations(range(len(word)))
    structures = (Pretended(word, run, places) for places in orders)
    return [s.after[run.ranking] for s in structures if all(axiom.holds_in(s, ()) for axiom in axioms)]


@pytest.mark.parametrize("sigma", SIGMAS, ids=str)
def test_the_axioms_admit_exactly_the_run(sigma):
    run = Machine(sigma).run()
    always, greedy = axioms_of(run.ranking)
    words = [*Cayley.up_to(4, start=2), *list(Permutations.of_length(5))[::7]]
    for word, form in product(words, greedy):
        reference = WordStructure(word)
        assert admitted(word, run, [*always, form]) == [reference.after[run.ranking]]


@pytest.mark.parametrize("sigma", ["231", "11", "_132_"])
def test_the_axioms_hold_of_a_run_on_part_of_an_output(sigma):
    run = Machine(sigma).run(Machine("12").run().reverse().among(lambda x: ~first(x)))
    always, greedy = axioms_of(run.ranking)
    assert all(axiom(word) for word in Cayley.up_to(5) for axiom in (*always, *greedy))


def test_a_stack_sorts_exactly_what_avoids_231():
    assert all(INPUT.avoids("231")(w) == (Machine("21").stack(w) == Word(sorted(w))) for w in Cayley.up_to(5))


@pytest.mark.parametrize("family", DEFINITIONS, ids=str)
def test_each_family_is_what_its_formulas_say(family):
    described = [word for word in Cayley.up_to(6) if all(formula(word) for formula in DEFINITIONS[family])]
    assert described == list(family.up_to(6))


def test_what_is_assumed_of_ascent_sequences_holds():
    assert all(formula(word) for word in Ascent.up_to(8) for formula in CONSEQUENCES[Ascent])
