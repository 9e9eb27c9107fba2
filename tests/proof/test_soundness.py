"""Nothing false is proved, and no certificate passes but for what it proves."""

from random import Random

import msgspec
import pytest
from pysat.solvers import Solver

from pam import Cayley, Machine, Permutations
from pam.logic import INPUT, iff
from pam.proof.kernel import Certificate, Goal, Refused, check
from pam.proof.kernel.grounding import ground
from pam.proof.search import search
from tests.proof.goals import random_goal, require_sound, tampered


def sorts_exactly(sigma, *basis, family=Permutations):
    return Goal(family, iff(Machine(sigma).run().sorts, INPUT.avoids(*basis)))


@pytest.mark.parametrize("seed", range(4))
def test_random_statements(seed):
    dice = Random(seed)
    require_sound([random_goal(dice) for _ in range(100)], fewest=20)


WEST = sorts_exactly("21", "2341", "35'241")


@pytest.fixture(scope="module")
def certificate():
    return search(WEST, 1_000_000).certificate


@pytest.mark.parametrize(
    "other",
    [
        sorts_exactly("21", "3241", "35'241"),
        sorts_exactly("12", "2341", "35'241"),
        sorts_exactly("21", "2341", "3241"),
        sorts_exactly("21", "2341", "35'241", family=Cayley),
    ],
)
def test_a_certificate_for_another_statement_is_refused(certificate, other):
    check(WEST, certificate)
    with pytest.raises(Refused):
        check(other, certificate)


def test_a_changed_certificate_is_refused_unless_it_is_still_a_proof(certificate):
    refused = 0
    copies = list(tampered(msgspec.json.decode(msgspec.json.encode(certificate))))
    for copy in copies:
        try:
            changed = msgspec.convert(copy, Certificate)
            check(WEST, changed)
        except (msgspec.ValidationError, Refused):
            refused += 1
            continue
        for case, refutation in zip(WEST.cases, changed, strict=True):
            with Solver(bootstrap_with=ground(WEST, case, refutation).clauses) as solver:
                assert not solver.solve()
    assert refused > 0.8 * len(copies)


def test_no_lemma_is_taken_on_trust():
    false = sorts_exactly("21", "2341")
    for lemmas in ([], [[]], [[-1]], [[2], [-2]], [[0]], [[10**6], [-(10**6)]]):
        steps = {"witnesses": [], "instances": [], "triples": [], "lemmas": lemmas}
        with pytest.raises(Refused):
            check(false, msgspec.convert([steps] * len(false.cases), Certificate))


def test_a_very_deep_witness_does_not_stop_the_search(monkeypatch):
    monkeypatch.setattr("pam.proof.search.attempt._FOR_EACH_NAMED", 1000)
    assert search(sorts_exactly("1_23_", "132", "3214", "4213"), 60_000).word is None
