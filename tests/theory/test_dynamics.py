from hypothesis import given
from hypothesis import strategies as st

from pam import Cayley, Machine, Permutations
from pam.theory.dynamics import orbit, transients
from pam.theory.fertility import fertility_distribution, preimages

machines = st.sampled_from(["21", "11", "231", "312", "2314", "123,132", "_231_", "1_32_"]).map(Machine)


@given(machines, st.sampled_from(list(Cayley.up_to(5, start=0))))
def test_preimages_are_those_that_a_filter_finds(machine, word):
    expected = [w for w in Cayley.of_length(len(word)) if sorted(w) == sorted(word) and machine.stack(w) == word]
    assert sorted(preimages(machine, word)) == expected


@given(machines)
def test_transients_agree_with_single_orbits(machine):
    assert transients(machine, 4) == {p: len(orbit(machine, p).tail) for p in Permutations.of_length(4)}


def test_one_stack_reaches_the_identity_from_a_catalan_number_of_words():
    spread = fertility_distribution("21", 6)
    assert (max(spread), sum(spread.values()), sum(k * times for k, times in spread.items())) == (132, 720, 720)
