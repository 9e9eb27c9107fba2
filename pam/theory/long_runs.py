"""Counts and sweeps that report as they go, resume from a checkpoint, and can use a cluster."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pam.combinatorics.families import Permutations
from pam.combinatorics.words import Word
from pam.errors import InputError, valid_length
from pam.theory.word_sets import Sort

if TYPE_CHECKING:
    from pam.engine.checkpoint import Checkpoint
    from pam.engine.states import Job

__all__ = ["Resources", "sweep", "terms"]

MAX_SWEEP_LENGTH = 8


@dataclass(frozen=True)
class Resources:
    """A folder to resume from, a cap in bytes on the state tables, and the address of a Dask scheduler."""

    checkpoint: Path | None = None
    memory: int | None = None
    scheduler: str | None = None

    def _store(self, job: str) -> "Checkpoint | None":
        from pam.engine.checkpoint import Checkpoint

        return None if self.checkpoint is None else Checkpoint(Path(self.checkpoint), job)

    def _client(self) -> AbstractContextManager[Any]:
        from pam.engine.cluster import connected

        return nullcontext() if self.scheduler is None else connected(self.scheduler)


_LOCAL = Resources()


def terms(
    words: Sort, n: int, resources: Resources = _LOCAL, on_step: Callable[[str], None] = lambda status: None
) -> Iterator[int]:
    """The counts for lengths 1 to n, each as soon as it is known. `on_step` hears what is under way.

    >>> list(terms(Sort("231"), 5))
    [1, 2, 6, 23, 102]
    """
    n, given = valid_length(n), 0
    store, job = resources._store(str(words)), words._merge_job()
    with resources._client() as client:
        steps = _merged(job, n, store, client, resources.memory) if job else _walked(words, n, store, client)
        for known, status in steps:
            yield from known[given:n]
            given = max(given, len(known))
            on_step(status)


def _merged(
    job: "Job", n: int, store: "Checkpoint | None", client: Any, memory: int | None
) -> Iterator[tuple[tuple[int, ...], str]]:
    from pam.engine import cluster, merge

    start = store.load_progress(job) if store else merge.Progress.start(job)
    yield start.terms, "starting"
    steps = cluster.count(client, start, n, memory, bool(store)) if client else merge.count(start, n, memory)
    del start  # or its table would outlive its use
    for progress in steps:
        if store:
            store.save_progress(progress)
        status = "on the cluster" if client else f"{progress.level.states:,} states"
        if progress.piece_rows:
            pieces = sum(-(-len(shard) // progress.piece_rows) for shard in progress.level.shards)
            status += f", {progress.pieces_done / pieces:.0%} done"
        yield progress.terms, status


def _walked(words: Sort, n: int, store: "Checkpoint | None", client: Any) -> Iterator[tuple[tuple[int, ...], str]]:
    from pam.engine import cluster

    known = tuple(((store and store.load()) or {"terms": ()})["terms"])
    yield known, "walking"
    for length in range(len(known) + 1, n + 1):
        if client:
            k = 4 * cluster.threads(client)
            shares = [client.submit(words._count_share, length, slice(i, None, k)) for i in range(k)]
            known += (sum(client.gather(shares)),)
        else:
            known += (words.count(length),)
        if store:
            store.save({"terms": known})
        yield known, "walking"


def sweep(k: int, n: int, resources: Resources = _LOCAL) -> Iterator[tuple[Word, list[int]]]:
    """Each permutation σ of length k, with the counts of Sort(σ) for lengths 1 to n."""
    if not 2 <= k <= MAX_SWEEP_LENGTH:
        raise InputError(f"a sweep takes patterns of length 2 to {MAX_SWEEP_LENGTH}, not {k}")
    n, store = valid_length(n), resources._store(f"the sweep over patterns of length {k}")
    known: dict[str, list[int]] = ((store and store.load()) or {"terms": {}})["terms"]
    patterns = list(Permutations.of_length(k))
    due = [str(sigma) for sigma in patterns if len(known.get(str(sigma), ())) < n]
    with resources._client() as client:
        futures = dict(zip(due, client.map(_row, due, n=n, memory=resources.memory), strict=True)) if client else {}
        for sigma in patterns:
            if len(known.get(name := str(sigma), ())) < n:
                known[name] = futures[name].result() if client else _row(name, n, resources.memory)
                if store:
                    store.save({"terms": known})
            yield sigma, known.get(name, [])[:n]


def _row(sigma: str, n: int, memory: int | None) -> list[int]:
    return list(terms(Sort(sigma), n, Resources(memory=memory)))
