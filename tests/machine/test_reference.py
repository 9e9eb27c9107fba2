from itertools import combinations

import pytest

from pam import Permutations
from pam.machine import ReferenceMachine

SINGLES = [(sigma,) for sigma in Permutations.up_to(4, start=2)]
PAIRS = list(combinations(Permutations.of_length(3), 2))


@pytest.mark.parametrize("patterns", SINGLES + PAIRS, ids=lambda patterns: ",".join(map(str, patterns)))
def test_agrees_with_permuta(patterns, capsys):
    machine, theirs = ReferenceMachine(*patterns), tuple(sigma.to_permuta() for sigma in patterns)
    for word in Permutations.up_to(6):
        assert machine.sorts(word) == word.to_permuta().bkv_sortable(theirs)
        capsys.readouterr()  # it prints every move


def test_the_trace_shows_both_stacks_after_each_move():
    trace = ReferenceMachine("21").trace("231")
    assert [(now.move.name, now.letter, now.first, now.second) for now in trace] == [
        ("PUSH", 2, (2,), ()), ("PASS", 2, (), (2,)), ("PUSH", 3, (3,), (2,)), ("PUSH", 1, (1, 3), (2,)),
        ("PASS", 1, (3,), (1, 2)), ("POP", 1, (3,), (2,)), ("POP", 2, (3,), ()), ("PASS", 3, (), (3,)),
        ("POP", 3, (), ()),
    ]  # fmt: skip
    assert (trace.first_output, trace.output, trace.path) == ((2, 1, 3), (1, 2, 3), "UDUUDD")
    assert trace.pushes() == [(2,), (3,), (1, 3)]


def test_a_letter_may_sit_on_its_equal():
    assert ReferenceMachine("21").stack("221") == (1, 2, 2)


def test_the_empty_word_is_sorted():
    assert ReferenceMachine("231").sorts("")
