from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from permuta import MeshPatt, Perm

from pam import Cayley, Permutations, Word, contains
from pam.combinatorics import Barred, CayleyMesh, Mesh, Pattern, Vincular
from pam.strategies import members

cells = st.sets(st.tuples(st.integers(0, 3), st.integers(0, 3)), max_size=6)
threes = members(Permutations, min_size=3, max_size=3)


def test_classical_containment_agrees_with_permuta():
    for pattern, word in product(Permutations.up_to(4), Permutations.up_to(6, start=0)):
        assert contains(word, pattern) == word.to_permuta().contains(pattern.to_permuta())


@given(threes, cells)
def test_mesh_occurrences_agree_with_permuta(pattern, shaded):
    ours, theirs = Mesh(pattern, shaded), MeshPatt(Perm.one_based(pattern), shaded)
    for word in Permutations.up_to(5, start=0):
        assert list(ours.occurrences(word)) == sorted(theirs.occurrences_in(word.to_permuta()))


@given(members(Cayley, max_size=4), members(Cayley, min_size=0, max_size=8))
def test_equal_letters_by_the_definition(pattern, word):
    expected = [
        at
        for at in combinations(range(len(word)), len(pattern))
        if Word([word[i] for i in at]).standardize() == pattern
    ]
    assert list(Pattern(pattern).occurrences(word)) == expected


@pytest.mark.parametrize("symmetry", ["reverse", "complement", "inverse"])
@given(threes, cells, members(Permutations, max_size=8))
def test_containment_commutes_with_the_symmetries(symmetry, letters, shaded, word):
    for pattern in (
        Pattern(letters),
        Mesh(letters, shaded),
        Vincular(letters, [1]),
        Barred(letters, [1]),
        Barred("2314", [1, 3]),
    ):
        assert contains(word, pattern) == contains(getattr(word, symmetry)(), getattr(pattern, symmetry)())


@pytest.mark.parametrize(
    ("word", "pattern", "expected"),
    [("1423", "1_23_", True), ("1243", "_132_", True), ("1324", "1_23_", True), ("2413", "_12_3", False),
     ("13242", "_123_", False), ("3241", "35'241", True), ("35241", "35'241", False),
     ("212", CayleyMesh("21", levels=[(2, 2)]), False), ("213", CayleyMesh("21", levels=[(2, 2)]), True),
     ("211", Mesh("21", [(2, 0), (2, 1)]), True)],
    ids=str,
)  # fmt: skip
def test_small_cases(word, pattern, expected):
    assert contains(word, pattern) == expected
