"""A statement is written in the field's words, and reads back as itself."""

from random import Random

import pytest

from pam import RGF, Cayley, Machine, Permutations
from pam.combinatorics import Bivincular
from pam.logic import INPUT, Run, every, iff, implies, ltr_minimum
from pam.logic.reading import read_statement
from pam.logic.writing import write_statement
from pam.theory.named_patterns import MU
from tests.proof.goals import random_goal

RUN = Machine("132").run()


@pytest.mark.parametrize(
    ("family", "formula", "text"),
    [
        (Permutations, iff(RUN.sorts, INPUT.avoids(MU)), ": w ∈ Sort(132) iff w ∈ Av((132, {(0,2),(2,0),(2,1)}))"),
        (RGF, INPUT.contains(Bivincular("132", [0, 2], [1])), ": w ∉ Av((132, {0,2}, {1}))"),
        (Cayley, RUN.reverse().avoids("1_23_"), ", with s1 = Stack(132) on w: reverse(s1) avoids (1_23_)"),
        (
            Permutations,
            every(lambda x, y: implies(RUN.under(x, y), x > y)),
            ", with s1 = Stack(132) on w: no a, b (s1.under(a, b) and a ≤ b)",
        ),
    ],
)
def test_the_written_form(family, formula, text):
    written = write_statement(family, formula)
    assert written.endswith(f" w{text}")
    assert read_statement(written)[:2] == (family, formula)


def test_random_goals_read_back():
    dice = Random(0)
    for goal in (random_goal(dice) for _ in range(200)):
        assert read_statement(write_statement(goal.family, goal.statement))[:2] == (goal.family, goal.statement)


def test_the_text_grows_by_one_clause_for_each_pass():
    output = INPUT.among(ltr_minimum)
    for _ in range(60):
        output = Run("21", output)
    text = write_statement(Permutations, output.avoids("21"))
    assert len(text) < 60 * 70
    assert read_statement(text)[:2] == (Permutations, output.avoids("21"))
