"""Proving a statement about the counts of a machine, or of a class that is proved equal to one."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import TYPE_CHECKING, Any

from pam.combinatorics import Permutations
from pam.combinatorics.sets import GradedSet
from pam.errors import InputError
from pam.harness.checking.inquiry import Inquiry, in_bulk
from pam.harness.checking.statements import equality
from pam.harness.evidence.results import Scope
from pam.proof.kernel import CountingGoal, Theorem
from pam.proof.kernel.series.contexts import Patterns
from pam.proof.prover import Prover
from pam.sorting import Av, Sort
from pam.subclasses import is_unchanged

if TYPE_CHECKING:
    from pam.algebra.closed_forms import Pinning

#: In a loop over every σ, only patterns this short are tried, since there are few of them.
_LONGEST_SIGMA = 3
_SHORT = 6


def prove_counts(
    inquiry: Inquiry, scope: Scope, sets: Sequence[GradedSet[Any]], pin: Callable[[Patterns], "Pinning | None"]
) -> None:
    """Enter the theorems that the counts of each set satisfy what `pin` gives for the first, if they are proved."""
    prover = inquiry.prover
    if prover is None or inquiry.pin or (inquiry.sigma and len(inquiry.sigma.word) > _LONGEST_SIGMA):
        return
    # Before `pin`, which may take seconds to find the machine's equation.
    machines = [next(_equal_machines(words), None) for words in sets]
    if (first := machines[0]) is None or any(machine is None for machine in machines):
        return
    if (pinning := pin(first.counted_patterns or ())) is None:
        return
    theorems = []
    for words in sets:
        found = next(
            filter(None, (_through(prover, machine, words, pinning) for machine in _equal_machines(words))), None
        )
        if found is None:
            return
        theorems += found
    inquiry.enter(scope, *theorems)


def _through(prover: Prover, machine: Sort, words: GradedSet[Any], pinning: "Pinning") -> list[Theorem] | None:
    """The machine has those counts, and sorts exactly these words."""
    try:
        counts = CountingGoal(machine.counted_patterns or (), *pinning)
    except InputError:
        return None
    theorems = []
    for goal in [counts] if machine is words else [counts, equality(machine, words, start=1).goal]:
        theorem = goal and prover.prove(goal)
        if not isinstance(theorem, Theorem):
            return None
        theorems.append(theorem)
    return theorems


def _equal_machines(words: GradedSet[Any]) -> Iterator[Sort]:
    """The set itself; or for a class, the short machines that sort the same short permutations."""
    if isinstance(words, Sort) and words.counted_patterns is not None:
        yield words
    if not isinstance(words, Av) or words.family is not Permutations or not is_unchanged(words):
        return
    pairs = combinations(Permutations.of_length(3), 2)
    mirrored = [(p.word.reverse(),) for p in words.patterns if len(p.word) > 3 and p.word.is_permutation()]
    for patterns in (*zip(Permutations.up_to(3, start=2), strict=True), *pairs, *mirrored):
        machine = Sort(*patterns)
        with in_bulk():
            agrees = all(set(machine.of_length(n)) == set(words.of_length(n)) for n in range(3, _SHORT + 1))
        if agrees:
            yield machine
