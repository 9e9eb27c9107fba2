"""Each system agrees with merging, and each context with the reference's runs."""

from collections import Counter
from itertools import product
from random import Random

import pytest
import sympy

from pam import Machine, Permutations, Sort, avoids
from pam.algebra.truncated import value_at
from pam.counting import terms
from pam.proof.kernel import Refused
from pam.proof.kernel.series import fresh_gaps, stretches
from pam.proof.kernel.series.contexts import Context, Root, plant
from pam.proof.kernel.series.machines import system_of
from pam.proof.kernel.series.scalars import Scalars
from pam.proof.kernel.series.systems import Factor, OutOfReach, Term, solve
from pam.proof.solving.small_roots import add_small_roots


def random_machines(seed, number):
    dice = Random(seed)
    short, long = list(Permutations.up_to(4, start=3)), list(Permutations.up_to(5, start=2))
    for _ in range(number):
        yield Sort(*dice.sample(short, dice.randint(1, 2)), *dice.sample(long, dice.randint(0, 1)))


@pytest.mark.parametrize("seed", range(3))
def test_a_system_agrees_with_merging_and_with_the_reference(seed):
    reached = 0
    for words in random_machines(seed, 30):
        try:
            system = system_of(words.counted_patterns)
        except OutOfReach:
            continue
        counts = [row[0] for row in solve(system, 12, 1)[0]][1:]
        assert counts == list(terms(words, 11, method="merging"))
        assert counts[:5] == list(terms(words, 5, method="filtering"))
        reached += 1
    assert reached > 10


def open_gaps(output):
    """The places, above the least letter, where one more letter could go in front of the output and make no 231."""
    return sum(avoids(output.insert(0, value), "231") for value in range(2, len(output) + 2))


@pytest.mark.parametrize("seed", range(2))
def test_fresh_gaps_are_counted_as_the_reference_leaves_them(seed):
    """The first unknown marks the open gaps of the whole output by y = 1 − x."""
    x, compared = sympy.Symbol("x"), 0
    for words in [Sort("21"), Sort("213"), Sort("2314,213"), *random_machines(seed, 60)]:
        try:
            system = fresh_gaps.system_of(words.counted_patterns)
        except OutOfReach:
            continue
        row = solve(system, 7, 9)[0][6]
        by_gaps = Counter(open_gaps(Machine(words.patterns).stack(word)) for word in words.of_length(6))
        expected = sympy.Poly(sum(number * (1 - x) ** gaps for gaps, number in by_gaps.items()), x)
        assert row.coeffs() == expected.all_coeffs()[::-1]
        compared += 1
    assert compared > 8


def forests(patterns, context, n, first_gaps=None):
    """By the recursion alone, with no stretches, for a next root that lies above the last."""
    if n == 0:
        return int(first_gaps is None)
    total = 0
    for gap in range(not context.has_bottom, context.size + 1) if first_gaps is None else first_gaps:
        root = plant(patterns, context.from_gap(gap) if gap else context, min(gap, 1))
        total += forests(patterns, root.children, n - 1)
        for next_gap, size in product(root.popping, range(n - 1)):
            sequels = forests(patterns, root.siblings.from_gap(next_gap), n - 1 - size, [1])
            total += forests(patterns, root.children_up_to(next_gap), size) * sequels
    return total


@pytest.mark.parametrize("sigma", ["231", "132", "1243", "2314", "3412", "1324", "132,321"])
def test_each_unknown_is_right_for_stretches_shorter_and_longer_than_its_model(sigma, monkeypatch):
    patterns, unknowns = Sort(sigma).counted_patterns, []
    terms_of = stretches._Models.terms  # noqa: SLF001
    monkeypatch.setattr(stretches._Models, "terms", lambda *both: unknowns.append(both[1]) or terms_of(*both))  # noqa: SLF001
    monkeypatch.setattr("pam.proof.kernel.series.systems._merged", lambda system: system)
    solution = solve(stretches.system_of(patterns), 4, 6)
    for unknown, rows in zip(unknowns, solution, strict=True):
        for length in (0, 1, 5) if any(unknown.stretches) else (0,):
            sizes = tuple(length if is_stretch else 1 for is_stretch in unknown.stretches)
            context = stretches._context(unknown, sizes)  # noqa: SLF001
            assert rows[3][length] == forests(patterns, context, 3, [1] if unknown.is_rooted else None)


@pytest.mark.parametrize("sigma", ["21", "231", "213", "132", "213,312"])
def test_each_equation_of_the_scalars_holds_of_their_first_terms(sigma):
    scalars = Scalars(system_of(Sort(sigma).counted_patterns), 12)
    assert add_small_roots(scalars)
    assert all(value_at(equation, scalars.values, scalars.known) == 0 for equation in scalars.equations)
    with pytest.raises(Refused, match="no function of x"):
        scalars.eliminated(99, 0)


def test_a_next_root_may_not_use_the_fresh_gaps():
    with pytest.raises(OutOfReach, match="can use the gaps"):
        fresh_gaps._require_no_use_of_gap_1(Root(Context(), Context(), allowed=[], popping={1}))  # noqa: SLF001


def test_a_function_at_0_is_a_scalar_in_an_eliminated_equation():
    """G0 = 1 + txG0(0) + tΔG0, so with z for G0(0) the equation is x(g − 1 − txz) = t(g − z)."""
    system = ((Term(), Term((Factor(0, at_zero=True),), t=1, x=1), Term((Factor(0, 1),), t=1)),)
    equation = Scalars(system, 8).eliminated(0, 0)
    named = dict(zip(equation.context().names(), equation.context().gens(), strict=True))
    x, t, g, z = (named[name] for name in ("x", "t", "g0", "z0_0"))
    assert equation**2 == (x * (g - 1 - t * x * z) - t * (g - z)) ** 2
