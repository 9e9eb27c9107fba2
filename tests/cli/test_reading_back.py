"""Whatever pam prints as a word, pattern, set or device, it reads back: in Python, and on the command line."""

from functools import reduce
from operator import rshift

from hypothesis import given
from hypothesis import strategies as st

from pam import Av, Cayley, Machine, Sort, Word
from pam.cli.arguments import avoiding, sortable
from pam.cli.devices import read_device
from pam.combinatorics import Barred, Bivincular, Pattern, Vincular
from pam.devices import Bubble, PopStack, Queue, Stack
from pam.strategies import members


@st.composite
def patterns(draw):
    word = draw(members(Cayley, min_size=2, max_size=12))
    columns, values = st.integers(0, len(word)), st.integers(0, max(word))
    regions = st.sets(st.tuples(columns, st.integers(0, 2 * max(word))), max_size=4)
    return draw(
        st.one_of(
            st.just(Pattern(word)),
            st.builds(Pattern, st.just(word), regions),
            st.builds(Vincular, st.just(word), st.sets(columns, max_size=3)),
            st.builds(Bivincular, st.just(word), st.sets(columns, max_size=2), st.sets(values, max_size=2)),
            st.builds(Barred, st.just(word), st.sets(st.integers(1, len(word)), min_size=1, max_size=len(word) - 1)),
        )
    )


bases = st.lists(patterns(), min_size=1, max_size=3)


@given(st.lists(st.integers(1, 30), max_size=12))
def test_words(letters):
    word = Word(letters)
    assert Word(str(word)) == word


@given(bases)
def test_patterns_and_sets(basis):
    words = Av(basis)
    assert Av(str(words)).patterns == Av(*map(str, basis)).patterns == words.patterns
    assert avoiding([str(words)], "permutations").patterns == words.patterns
    assert avoiding(list(map(str, basis)), "permutations").patterns == words.patterns


@given(bases.filter(lambda basis: all(len(pattern.word) > 1 for pattern in basis)))
def test_machines_and_devices(basis):
    machine = Machine(basis)
    assert Machine(str(machine)).patterns == sortable([str(Sort(basis))], "permutations").patterns == machine.patterns
    device = reduce(rshift, [Stack(basis) ** 2, PopStack, Queue, Bubble])
    assert read_device(str(device)) == read_device(repr(device)) == device
