"""Counting by merging states: exponential for every Σ, but with a small constant and in bounded memory."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from pam.combinatorics import Cayley, Permutations
from pam.counting.method import Method, Step, extrapolate
from pam.counting.resources import Workplace

if TYPE_CHECKING:
    from pam.engine.merging.merge import Progress
    from pam.engine.merging.states import Job

_SECONDS_A_LETTER = 2.5e-8
_SAMPLE = 5_000


class Merging(Method):
    """Keeps, for each length, how many prefixes leave the two stacks in each relative order."""

    name = "merging"

    def applies(self) -> bool:
        words = self.words
        return words.compiled and bool(words.classical_stack) and words.family in (Permutations, Cayley)

    @property
    def job(self) -> "Job":
        from pam.engine.merging.states import Job

        return Job(self.words.classical_stack, ties=self.words.family is Cayley)

    def cost(self, n: int) -> float:
        from pam.engine.merging.states import Level

        if n <= 11:
            return 0.01
        level = Level.root(self.job)
        states = []
        while level.length < min(n, 24) and level.states < _SAMPLE:
            level = level.advance()
            states.append(level.states)
        return extrapolate(states, n) * n * _SECONDS_A_LETTER * max(1, len(self.words.classical_stack) / 2)

    def steps(self, n: int, place: Workplace) -> Iterator[Step]:
        from pam.counting.methods.merging_runs import SavedStates, count_on_cluster
        from pam.engine.merging import merge

        saved = SavedStates(place.checkpoint)
        if place.client:
            download = place.checkpoint.folder is not None
            run = count_on_cluster(place.client, saved.load(self.job), n, place.memory, download)
        else:
            run = merge.count(saved.load(self.job), n, place.memory)
        for progress in run:
            saved.save(progress)
            yield Step(progress.terms, "merging on the cluster" if place.client else _status(progress))


def _status(progress: "Progress") -> str:
    status = f"merging {progress.level.states:,} states"
    if not progress.piece_rows:
        return status
    pieces = sum(1 for _ in progress.level.pieces(progress.piece_rows))
    return f"{status}, {progress.pieces_done / pieces:.0%} done"
