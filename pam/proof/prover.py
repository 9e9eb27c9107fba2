"""Replaying stored certificates, and searching for those that are missing. Only the kernel says "proved"."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from pam.combinatorics.words import Word
from pam.errors import InputError, PamError, PastLimit
from pam.proof import store
from pam.proof.kernel import CountingGoal, Goal, Refused, Solution, Theorem, check
from pam.proof.kernel.series.contexts import Patterns
from pam.proof.store import AnyGoal, Contents, Task

#: Steps of the search. A million take about two seconds.
USUAL_STEPS, THOROUGH_STEPS = 2_000_000, 35_000_000
_AGAIN = "--pam-proofs search looks for a new one"


class Counterexample(NamedTuple):
    """What seems to break a goal about every σ."""

    sigma: Word
    word: Word


class Prover:
    """Proves the goals of one test, whose certificates are in the file `path`.

    All its searches share a budget of steps. A thorough prover has a larger one for each goal, and tries again where
    the file records a failure or holds a certificate that does not replay.
    """

    def __init__(self, path: Path | None = None, thorough: bool = False, steps: int = USUAL_STEPS) -> None:
        self.path = path
        #: One line for each thing that was wrong with the file.
        self.remarks: list[str] = []
        self._thorough = thorough
        self._steps = steps
        #: Why the file could not be read.
        self._fault: InputError | None = None
        self._met: store.Proofs = {}
        self._fitted: set[str] = set()

    @property
    def proofs(self) -> store.Proofs:
        return {task: proof for task, proof in self._met.items() if proof is not None}

    def prove(self, goal: AnyGoal, lemmas: Sequence[Theorem] = ()) -> Theorem | Word | Counterexample | None:
        """The goal as a theorem; or a word that seems to break it; or None."""
        task = _task(goal, lemmas)
        if theorem := self.replay(goal, lemmas):
            return theorem
        if not self._thorough and (task in self._met or self._fault):
            return None
        try:
            store.written(goal)  # a proof that could not be stored could not be checked by anyone else
            self._met[task] = None
            return self._solve(goal) if isinstance(goal, CountingGoal) else self._search(goal, lemmas)
        except InputError:
            return None

    def in_words(self, goal: AnyGoal) -> str:
        """As the file states it. Finding the words anew takes longer than replaying the proof."""
        return self._stored.wording.get(goal) or store.in_words(goal)

    def solution(self, patterns: Patterns) -> Solution | None:
        """A certificate for the series of a machine: the file's, or a new one. The kernel has yet to see it."""
        from pam.proof.solving import solution_of

        for (goal, _), stored in self._stored.proofs.items() if not self._thorough else ():
            if isinstance(goal, CountingGoal) and goal.patterns == patterns and isinstance(stored, Solution):
                return stored
        with suppress(Refused):
            return solution_of(patterns)
        return None

    def _solve(self, goal: CountingGoal) -> Theorem | None:
        if (solution := self.solution(goal.patterns)) is None:
            return None
        with suppress(Refused):  # the goal is false
            theorem = check(goal, solution)
            self._met[Task(goal)] = solution
            return theorem
        return None

    def _search(self, goal: Goal, lemmas: Sequence[Theorem]) -> Theorem | Word | Counterexample | None:
        from pam.proof.search import search

        task = _task(goal, lemmas)
        given = [lemma for lemma in task.lemmas if isinstance(lemma, Goal)]
        finding = search(goal, THOROUGH_STEPS if self._thorough else self._steps, lemmas=given)
        self._steps -= finding.steps
        if finding.word is not None:
            del self._met[task]
        if finding.certificate is None:
            return Counterexample(finding.sigma, finding.word) if finding.sigma and finding.word else finding.word
        theorem = check(goal, finding.certificate, lemmas)
        self._met[task] = finding.certificate
        return theorem

    def replay(self, goal: AnyGoal, lemmas: Sequence[Theorem] = ()) -> Theorem | None:
        """The goal as a theorem, if a certificate that is at hand proves it."""
        task = _task(goal, lemmas)
        if task not in self._met and self._has_record(task):
            self._met[task] = self._stored.proofs[task]
        certificate = self._met.get(task)
        if certificate is None:
            return self._fit_unstated(goal, lemmas)
        try:
            return check(goal, certificate, lemmas)
        except (Refused, PastLimit) as error:
            self._remark(f"gives no proof, since {error}; {_AGAIN}")
            return None

    def _has_record(self, task: Task) -> bool:
        """A failure stands only while the goals before it, which shared its budget, are still there."""
        proofs = self._stored.proofs
        earlier = takewhile(lambda other: other != task, proofs)
        return task in proofs and (proofs[task] is not None or all(other in self._met for other in earlier))

    def _fit_unstated(self, goal: AnyGoal, lemmas: Sequence[Theorem]) -> Theorem | None:
        unstated = self._stored.unstated
        for name in sorted(unstated, key=self._fitted.__contains__):
            with suppress(Refused, PastLimit):
                theorem = check(goal, unstated[name], lemmas)
                self._met[_task(goal, lemmas)] = unstated[name]
                self._fitted.add(name)
                return theorem
        return None

    def save(self) -> None:
        """Keep the certificates of the goals that were met, and no others. A file that cannot be read is left alone."""
        stored = self._stored
        may_replace = self._fault is None or (self._thorough and not isinstance(self._fault, store.NewerFormat))
        if self.path is None or not may_replace or (stored == Contents(self._met) and not self._fault):
            return
        is_proved = {task for task, certificate in stored.proofs.items() if certificate is not None}
        if is_proved - self._met.keys() or stored.unstated.keys() - self._fitted:
            self._remark("was for another statement, so it gave no proof and has been replaced")
        with suppress(PamError, OSError):  # then the next run searches again
            if self._met:
                store.save(self.path, Contents(self._met))
            else:
                self.path.unlink()

    def add_to_file(self) -> None:
        """Keep the certificates of the goals that were met, beside those that the file has."""
        if self.path is None:
            return
        stored = self._stored
        if self._fault:
            raise InputError(f"{self.path} is left alone, since {self._fault}: name another file")
        unstated = {name: cases for name, cases in stored.unstated.items() if name not in self._fitted}
        store.save(self.path, Contents({**stored.proofs, **self._met}, unstated))

    @cached_property
    def _stored(self) -> Contents:
        try:
            return store.load(self.path) if self.path else Contents()
        except store.NewerFormat as error:
            self._fault = error
            self._remark(f"is left alone, since {error}", even_if_thorough=True)
        except InputError as error:
            self._fault = error
            self._remark(f"gives no proof, since {error}; {_AGAIN}")
        return Contents()

    def _remark(self, text: str, even_if_thorough: bool = False) -> None:
        if self.path and not self.remarks and (even_if_thorough or not self._thorough):
            self.remarks.append(f"the certificate {Path(self.path.parent.name, self.path.name)} {text}")


def _task(goal: AnyGoal, lemmas: Sequence[Theorem]) -> Task:
    return Task(goal, tuple(lemma.goal for lemma in lemmas))
