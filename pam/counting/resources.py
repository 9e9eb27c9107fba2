"""What a long count may use: a checkpoint, memory and a cluster."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from pam.counting.checkpoint import Checkpoint, in_sole_use
from pam.counting.cluster import connected


@dataclass(frozen=True)
class Resources:
    """A folder to resume from, a cap in bytes on the tables, and the address of a Dask scheduler."""

    checkpoint: Path | None = None
    memory: int | None = None
    scheduler: str | None = None


class Workplace(NamedTuple):
    """The resources of one job, opened."""

    checkpoint: Checkpoint
    memory: int | None
    #: A client of the cluster, or None.
    client: Any


@contextmanager
def opened(resources: Resources, job: str, sample: str = "") -> Iterator[Workplace]:
    """The workplace for the job of that name."""
    with in_sole_use(resources.checkpoint):
        checkpoint = Checkpoint(resources.checkpoint, job, sample)
        with nullcontext() if resources.scheduler is None else connected(resources.scheduler) as client:
            yield Workplace(checkpoint, resources.memory, client)
