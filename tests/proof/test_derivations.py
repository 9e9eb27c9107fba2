"""Equations that are derived from a finite system."""

import pytest

from pam import Permutations, Sort
from pam.algebra.relations import Equation
from pam.algebra.series import C, t
from pam.discovery import derivation
from pam.discovery.derivation import derive
from pam.engine.forests.system import finite_system


def test_theorem_4_10_and_no_series_that_only_starts_alike():
    derived, series = derive(((1, 2, 3),)), (1 - 2 * t + t * C) / (1 - t) ** 2
    assert derived.is_series_of(series)
    assert not derived.is_series_of(series + t**500)


def test_an_equation_follows_only_if_it_is_a_multiple():
    derived = derive(((1, 2),))
    assert derived.implies(Equation([[0, 1], [0, -1], [0, 0, 1]]))  # t times the Catalan equation
    assert not derived.implies(Equation([[1, *[0] * 500, 1], [-1], [0, 1]]))


@pytest.mark.parametrize("sigma", [*Permutations.up_to(4, start=2), "123,231", "123,132", "132,231"], ids=str)
def test_a_derived_equation_holds_of_the_counts_by_merging(sigma):
    words = Sort(sigma)
    if derived := derive(tuple(tuple(pattern.word) for pattern in words.patterns)):
        assert derived.terms[1:12] == words.counts(11)
    else:
        assert str(sigma) not in ("12", "123", "1234", "123,231")


def test_a_wrong_guess_for_an_unknown_is_caught(monkeypatch):
    fraction = derivation._as_fraction  # noqa: SLF001

    def spoilt(*arguments):
        top, bottom = fraction(*arguments)
        return top + top.context().gen(1) ** 200, bottom

    monkeypatch.setattr(derivation, "_as_fraction", spoilt)
    assert derive.__wrapped__(((1, 2, 3),)) is None


def test_contexts_that_do_not_close_up_give_no_system():
    assert finite_system([(2, 3, 1)]) is None
    assert finite_system([(2, 1, 3)]) is None
