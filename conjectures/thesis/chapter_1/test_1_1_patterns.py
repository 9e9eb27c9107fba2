"""Section 1.1: classical, bivincular and mesh patterns. A box (i, j) of a mesh pattern counts from 0."""

from itertools import product

from pam import Av, Permutations, Word, claim
from pam.algebra.sequences import catalan
from pam.combinatorics import Bivincular, Mesh, Pattern
from pam.logic import (
    INPUT,
    adjacent,
    all_of,
    before,
    consecutive,
    first,
    last,
    maximum,
    minimum,
    no,
    rising,
    shape,
    some,
)
from pam.theory.named_patterns import FISHBURN, MU, XI


@claim(
    "example-1.1", "x contains 231 iff xₖ < xᵢ < xⱼ for some i < j < k, and Av(231) is counted by the Catalan numbers."
)
def test_pattern_231(check):
    check.equivalent(Permutations, Av("231"), no(lambda a, b, c: before(a, b, c) & rising(c, a, b)))
    check.counts(Av("231"), catalan)


@claim(
    "figure-1.1",
    "In 25341, with σ = (132, {2}, {2}) and μ = (132, {(0,2),(2,0),(2,1)}): 253 is an occurrence of μ but not of σ, "
    "and 254 is not an occurrence of σ, as 3 lies in the square (2,1).",
    slip="The caption's last sentence names σ where μ seems meant, and π for the permutation x. It holds for both "
    "patterns.",
)
def test_generalised_patterns(check):
    x = Word("25341")

    def found(pattern):
        return {"".join(str(x[i]) for i in at) for at in pattern.occurrences(x)}

    sigma = Bivincular("132", {2}, {2})
    check.example("the classical occurrences", found(Pattern("132")), {"253", "254"})
    check.example("the occurrences of μ", found(MU), {"253"})
    check.example("the occurrences of σ", found(sigma), set())
    check.example("the occurrences with (2,1) alone shaded", found(Mesh("132", [(2, 1)])), {"253"})


def contains_by_adjacency(y, positions, values):
    """The definition of a bivincular pattern."""

    def is_occurrence(*letters):
        ranked = [letters[y.index(value)] for value in sorted(y)]
        columns = [first(letters[0]), *map(adjacent, letters, letters[1:]), last(letters[-1])]
        rows = [minimum(ranked[0]), *map(consecutive, ranked, ranked[1:]), maximum(ranked[-1])]
        adjacencies = [*(columns[s] for s in sorted(positions)), *(rows[t] for t in sorted(values))]
        return before(*letters) & shape(y, *letters) & all_of(adjacencies)

    return some(is_occurrence, len(y))


@claim(
    "section-1.1-mesh-patterns",
    "A bivincular pattern (y, S, T) is the mesh pattern that shades the columns S and the rows T.",
    note="Checked on three bivincular patterns of the thesis: (132, {2}, {2}), (132, {0, 2}, ∅) and (231, {1}, {1}).",
    proved=True,
)
def test_mesh_patterns_generalise(check):
    for pattern in check.each("pattern", [Bivincular("132", {2}, {2}), XI, FISHBURN]):
        y, columns, rows = pattern.word, pattern.positions, pattern.values
        mesh = Mesh(y, [*product(columns, range(4)), *product(range(4), rows)])
        check.equivalent(Permutations, INPUT.contains(mesh), contains_by_adjacency(y, columns, rows))


@claim(
    "section-1.1-classes",
    "Avoiding classical patterns gives a class, as for Av(231) and Av(132, 4321); avoiding a barred, bivincular or "
    "mesh pattern need not.",
    proved=True,
    finite=True,
)
def test_classes(check):
    check.is_class(Av("231"))
    check.is_class(Av("132", "4321"))
    for pattern in check.each("pattern", ["35̄241", FISHBURN, MU]):
        check.not_class(Av(pattern))
