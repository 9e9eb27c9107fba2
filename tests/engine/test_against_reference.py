"""Each path through the engine against the reference, on random sets of patterns."""

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pam import Av, Cayley, Machine, Permutations, Sort, Word, avoids
from pam.combinatorics import Barred, Bivincular, Pattern
from pam.combinatorics.families import FAMILIES
from pam.counting.methods import Filtering, Merging, Walking
from pam.engine import switch
from pam.engine.merging import merge
from pam.engine.runs.batch import to_batch, to_words
from pam.machine import ReferenceMachine
from pam.strategies import members
from pam.theory.fertility import fertilities

letters = st.one_of(members(Permutations, min_size=2, max_size=5), members(Cayley, min_size=2, max_size=4))
classical = st.lists(letters.map(Pattern), min_size=1, max_size=3)
families = st.sampled_from(FAMILIES)


@st.composite
def any_pattern(draw):
    word = draw(letters)
    places, bands = st.integers(0, len(word)), st.integers(0, 2 * max(word))
    kinds = [
        st.just(Pattern(word)),
        st.builds(Pattern, st.just(word), st.sets(st.tuples(places, bands), max_size=8)),
        st.builds(
            Bivincular, st.just(word), st.sets(places, max_size=3), st.sets(st.integers(0, max(word)), max_size=1)
        ),
    ]
    if len(word) > 2:
        kinds.append(
            st.builds(Barred, st.just(word), st.sets(st.integers(1, len(word)), min_size=1, max_size=len(word) - 2))
        )
    return draw(st.one_of(kinds))


mixed = st.lists(any_pattern(), min_size=1, max_size=2)


@given(
    mixed,
    st.lists(
        st.lists(st.integers(1, 9) | st.sampled_from([255, 256, 30_000]), max_size=12).map(Word),
        min_size=10,
        max_size=10,
    ),
)
def test_single_words(patterns, words):
    reference, machine = ReferenceMachine(patterns), Machine(patterns)
    for word in words:
        run = reference.trace(word)
        with switch.using(switch.Use.ALWAYS):
            assert machine.trace(word) == run
            assert (machine.stack(word), machine.sorts(word)) == (run.first_output, run.is_sorted)
            assert avoids(word, *patterns) == (not any(pattern.occurs_in(word) for pattern in patterns))


@pytest.mark.parametrize("n", [255, 256, 600])
def test_words_of_small_letters_around_the_length_of_the_scratch(n):
    word, machine = Word([1 + i * i % 5 for i in range(n)]), Machine("11", "231")
    run = ReferenceMachine("11", "231").trace(word)
    assert machine.trace(word) == run
    assert (machine.stack(word), machine.sorts(word)) == (run.first_output, run.is_sorted)


@given(mixed, families, st.sampled_from([Av, Sort]))
def test_walking_lists_and_counts_what_the_filter_does(patterns, family, kind):
    words = kind(patterns, on=family)
    with switch.using(switch.Use.NEVER):
        expected = [list(words.of_length(n)) for n in range(6)]
    assert [list(words.of_length(n)) for n in range(6)] == expected
    assert [words.count(n) for n in range(6)] == [*map(len, expected)]
    method = Walking(words) if words.compiled else Filtering(words)
    assert sum(method.count_share(5, slice(i, None, 3)) for i in range(3)) == len(expected[5])


@given(classical, st.sampled_from([(Permutations, 8), (Cayley, 7)]))
def test_merging_counts_what_walking_does(patterns, bound):
    words = Sort(patterns, on=bound[0])
    assert words.counts(bound[1]) == words.counts_by_walking(bound[1])


@given(mixed, families, st.integers(0, 5))
def test_images(patterns, family, n):
    outputs = [ReferenceMachine(patterns).stack(word) for word in family.of_length(n)]
    assert fertilities(patterns, n, family) == Counter(outputs)
    assert list(Machine(patterns).graph(family, n)) == list(zip(family.of_length(n), outputs, strict=True))


@given(mixed, st.lists(st.lists(st.integers(1, 5), min_size=5, max_size=5), min_size=1, max_size=8), st.randoms())
def test_a_row_takes_only_its_own_run_from_the_row_before(patterns, stems, random):
    words = [Word([*stem, last]) for stem in stems for last in random.choices(range(1, 7), k=4)]
    words += [word[:-1].insert(5, random.randint(1, 6)) for word in words]
    outputs = Machine(patterns).forbidden.matcher.outputs(to_batch(words, 6))
    assert list(to_words(outputs)) == [ReferenceMachine(patterns).stack(word) for word in words]


def test_the_fallback_for_two_bars():
    # 1̄2̄3: each entry is the top of some 123, which the first entry never is.
    assert Av(Barred("123", [1, 2])).counts(4) == [0, 0, 0, 0]


def test_a_small_memory_cap_gives_the_same_terms():
    for words, n in [(Sort("231"), 11), (Sort("21", on=Cayley), 10)]:
        steps = list(merge.count(merge.Progress.start(Merging(words).job), n, memory=1))
        assert steps[-1].level.length < n - 1
        assert max(step.level.bytes for step in steps) < 1 << 20
        assert list(steps[-1].terms) == words.counts(n)
