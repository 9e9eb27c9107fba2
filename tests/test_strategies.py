import pytest
from hypothesis import find, given
from hypothesis import strategies as st

from pam import Ascent, Av, Cayley, Modified, Sort
from pam.strategies import members, near_misses
from pam.theory.named_patterns import FISHBURN

SETS = [Sort("231"), Sort("21", on=Cayley), Sort("11", on=Modified), Av("213", on=Ascent), Av(FISHBURN)]


@pytest.mark.parametrize("words", SETS, ids=str)
@given(st.data())
def test_long_members_and_their_near_misses(words, data):
    member = data.draw(members(words, min_size=12, max_size=16))
    assert member in words
    assert 12 <= len(member) <= 16
    assert data.draw(near_misses(words, min_size=12, max_size=16)) in words.family


def test_near_misses_do_leave_the_set():
    assert len(find(near_misses(Sort("231"), min_size=10, max_size=12), lambda p: p not in Sort("231"))) <= 12
