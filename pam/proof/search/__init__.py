"""Looking for a certificate or a counterexample, by instantiating formulas where a SAT solver's model breaks them."""

from collections.abc import Sequence
from itertools import count
from random import Random
from typing import NamedTuple

from pam.combinatorics.words import Word
from pam.errors import InputError
from pam.logic.instances import formula_at
from pam.logic.runs import stacks_in
from pam.logic.structures import OutOfSteps
from pam.proof.kernel import Goal
from pam.proof.kernel.certificates import Certificate
from pam.proof.kernel.induction import allows_induction, holds_of_the_prefix
from pam.proof.search.attempt import Attempt, Suspect
from pam.proof.search.certify import certify

#: How many points an attempt may name: at first, with σ besides, and at most. Each restart allows one more.
_FIRST_POINTS, _FOR_SIGMA, _MOST_POINTS = 40, 16, 90
#: One restart in so many takes a shortest counterexample. For classical stacks that seldom helps, and it would keep
#: the proof from Lean, so they wait for a later restart.
_INDUCTION_EVERY, _CLASSICAL_WAIT = 3, 12


class Finding(NamedTuple):
    """Neither the certificate nor the word is to be believed until the kernel or the reference has seen it."""

    steps: int
    certificate: Certificate | None = None
    word: Word | None = None
    sigma: Word | None = None


def search(goal: Goal, steps: int, seed: int = 0, lemmas: Sequence[Goal] = ()) -> Finding:
    """Work for at most that many steps. The cases take turns, and each restart may name more points."""
    of_prefix = holds_of_the_prefix(goal.statement) if allows_induction(goal) else None
    whole = goal.given(lemmas)
    patterns = [pattern for stack in stacks_in(goal.statement) for pattern in stack.machine.patterns]
    wait = _CLASSICAL_WAIT * all(pattern.is_classical for pattern in patterns)
    dice = Random(seed)
    left = steps
    refuted: dict[int, Attempt] = {}
    for restart in count(seed):
        is_by_induction = restart >= wait and (restart + 1) % _INDUCTION_EVERY == 0
        for number, case in enumerate(whole.cases):
            if number in refuted:
                continue
            attempt = Attempt(whole, case, of_prefix if is_by_induction else None, restart, dice, left)
            try:
                result = attempt.run(min(_FIRST_POINTS + _FOR_SIGMA * goal.speaks_of_sigma + restart, _MOST_POINTS))
            except OutOfSteps:
                return Finding(steps)
            left = int(attempt.proposal.steps)
            if isinstance(result, Suspect) and _is_real(result, whole):
                return Finding(steps - left, word=result.word, sigma=result.sigma or None)
            if result is True:
                refuted[number] = attempt
        if len(refuted) == len(whole.cases):
            break
    return Finding(steps - left, [certify(refuted[number]) for number in sorted(refuted)])


def _is_real(suspect: Suspect, goal: Goal) -> bool:
    """A proposal knows only the tails that have been named, so its word may hold an occurrence of σ unseen."""
    if not suspect.sigma:
        return True
    try:
        return not formula_at(goal.statement, suspect.sigma)(suspect.word)
    except InputError:  # σ is longer than a pattern may be
        return False
