import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from permuta import Perm
from sympy.combinatorics import Permutation

from pam import RGF, Av, Cayley, InputError, Machine, Sort, Word, combinatorics
from pam.combinatorics import Barred, Vincular, statistics
from pam.combinatorics.pattern_notation import read_patterns
from pam.errors import NotationNote

FORMS_OF_2413 = [
    "2413", "2 4 1 3", "2,4,1,3", "[2, 4, 1, 3]", "(2,4,1,3)", "(2413)", " 2413\n", "2413,", "2\u00a04\u00a01\u00a03",
    "2 , 4 ,1, 3", "\ufeff2413", "$2\\,4\\,1\\,3$", "２４１３", 2413, [2, 4, 1, 3], (2, 4, 1, 3),
    np.array([2, 4, 1, 3]), Perm((1, 3, 0, 2)), Permutation([1, 3, 0, 2]),
]  # fmt: skip


@pytest.mark.parametrize("form", FORMS_OF_2413, ids=repr)
def test_a_word_as_people_type_it(form):
    assert Word(form) == (2, 4, 1, 3)
    assert Machine(form) == Machine("2413")


@pytest.mark.parametrize("form", ["9(10)8(11)", "9 10 8 11", "9\\,10\\,8\\,11", "9 (10) 8 (11)"])
def test_letters_past_nine(form):
    assert Word(form) == (9, 10, 8, 11)


def test_long_letters_at_both_ends_are_not_brackets():
    assert Word("(10)9(11)") == (10, 9, 11)


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ("24a3", "cannot read"), ("1,,2", "cannot read"), ("2.5", "cannot read"), ("1 -2", "cannot read"),
        ("12345678910", "spaces between"), ("1302", "start at 1"), ([1.5], "whole numbers"), ([True], "whole"),
        ({1, 2}, "from a set"), (None, "NoneType"), ([10**6], "at most"), ("1" * 6000, "at most 5000"),
        ("1" * 10**6, "too long"), ("1 " + "9" * 5000, "at most"),
    ],
    ids=lambda value: repr(value)[:20],
)  # fmt: skip
def test_a_bad_word_gets_one_line(form, cause):
    with pytest.raises(InputError, match=cause) as error:
        Word(form)
    assert "\n" not in str(error.value)
    assert len(str(error.value)) < 200


@given(st.lists(st.integers(1, 120), max_size=25))
def test_printing_then_parsing_is_the_identity(letters):
    assert Word(str(word := Word(letters))) == word == pickle.loads(pickle.dumps(word))


@given(st.permutations(range(1, 13)), st.sets(st.integers(1, 4), min_size=1), st.permutations(range(1, 6)))
def test_printing_then_parsing_a_pattern_is_the_identity(long, places, short):
    for pattern in (*read_patterns(long), Vincular(short, places), Barred(short, places)):
        assert read_patterns(str(pattern)) == (pattern,)


@pytest.mark.parametrize(
    "form",
    ["123,132", "123, 132", "123 132", "(123,132)", "{123,132}", "123;132", "132,123,132", "\\{123,132\\}",
     "1 2 3; 1 3 2", "1 2 3, 1 3 2", "[[1,2,3],[1,3,2]]", ["123", "132"], {"123", "132"}, [(1, 2, 3), (1, 3, 2)]],
    ids=lambda form: repr(sorted(form) if isinstance(form, set) else form),
)  # fmt: skip
def test_a_set_of_patterns_as_people_type_it(form):
    assert str(Machine(form)) == "123,132"


def test_two_patterns_of_length_two_are_not_one_word():
    assert str(Machine("12 21")) == "12,21"


@pytest.mark.parametrize("form", ["120", [1, 2, 0], "1 2 0"], ids=repr)
def test_a_zero_based_pattern_is_accepted_with_a_note(form):
    with pytest.warns(NotationNote, match="231"):
        assert Machine(form) == Machine("231")


@pytest.mark.parametrize("form", ["35̄241", "35\u0305241", "35'241", "3\\bar{5}241"])
def test_barred_patterns(form):
    assert read_patterns(form) == (Barred("35241", [2]),)


@pytest.mark.parametrize(
    ("form", "cause"),
    [("1", "length 1"), ("1,231", "length 1"), ("241", "write 231"), ("1-23", "underscores"), ("1_23", "underscores"),
     ("", "1 to 20"), ([], "at least one"), (list(range(1, 22)), "1 to 20"), ("12345678910", "spaces")],
    ids=repr,
)  # fmt: skip
def test_a_bad_machine(form, cause):
    with pytest.raises(InputError, match=cause):
        Machine(form)


def test_family_names_in_any_case():
    assert Sort("21", on="CAYLEY").family is Cayley
    assert Av("12", on=" Restricted growth functions").family is RGF
    with pytest.raises(InputError, match="choose from"):
        Av("12", on="words")


@pytest.mark.parametrize("n", [-1, 201, 2.5, "3"])
def test_a_bad_length(n):
    for attempt in (Sort("_23_1").count, Av("231").counts, Cayley.count, lambda n: list(Cayley.of_length(n))):
        with pytest.raises(InputError, match="n must be"):
            attempt(n)


def test_converting_back():
    assert Word("2314").to_permuta() == Perm((1, 2, 0, 3))
    assert Word("2314").to_sympy() == Permutation([1, 2, 0, 3])
    with pytest.raises(InputError, match="only a permutation"):
        Word("11").to_sympy()


@pytest.mark.parametrize(
    "name", [name for name in combinatorics.__all__ if hasattr(statistics, name) and name.islower()]
)
@pytest.mark.parametrize("typed", ["2413", "2 4 1 3", "2,4,1,3", 2413, [2, 4, 1, 3], Perm((1, 3, 0, 2))])
def test_a_statistic_reads_what_a_word_reads(name, typed):
    statistic = getattr(statistics, name)
    others = ["1"] if name == "lies_above" else []
    assert statistic(typed, *others) == statistic(Word("2413"), *others)
