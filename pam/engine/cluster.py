"""The merging count on a dask.distributed cluster: each length is one all-to-all exchange of states."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from operator import getitem
from typing import Any

from pam.engine.merge import Progress, default_memory, tally
from pam.engine.runtime import Array
from pam.engine.states import Job, Level
from pam.errors import InputError, PamError, excerpt

_WAIT_SECONDS = 5
_SHARD_BYTES = 1 << 26


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """A client of the scheduler at `address`, with Dask's failures as one-line errors."""
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: install pam with the extra [cluster]") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        client = distributed.Client(address, timeout=_WAIT_SECONDS, set_as_default=False)
    except (OSError, ValueError, AssertionError):
        raise InputError(f"cannot reach a Dask scheduler at {excerpt(address)}") from None
    try:
        client.wait_for_workers(1, timeout=6 * _WAIT_SECONDS)
        yield client
    except TimeoutError:
        raise PamError(f"the scheduler at {excerpt(address)} has no workers") from None
    except ModuleNotFoundError as error:
        raise PamError(f"a worker lacks the module {error.name}: install pam on every worker") from None
    except distributed.KilledWorker:
        raise PamError("one task killed several workers in a row: try a smaller --memory") from None
    except (distributed.client.FutureCancelledError, distributed.comm.CommClosedError):
        raise PamError(f"lost the scheduler at {excerpt(address)}") from None
    finally:
        client.close()


def threads(client: Any) -> int:
    return max(1, sum(client.nthreads().values()))


def count(client: Any, progress: Progress, n: int, memory: int | None, download: bool) -> Iterator[Progress]:
    """As `merge.count`. The tables stay on the workers, unless `download` asks for them for a checkpoint."""
    if len(progress.terms) >= n:
        return
    local = progress.level
    job, length, prefixes, terms = local.job, local.length, local.prefixes, progress.terms[: local.length]
    if memory is None:
        memory = min(client.run(default_memory).values()) * _hosts(client)
    # Tasks rather than scattered data, so that Dask can make a shard again when its worker dies.
    shards = [client.submit(getitem, [shard], 0, pure=False) for shard in local.shards]
    while length < n - 1:
        sizes = client.gather(client.map(_sizes, shards, job=job, length=length, prefixes=prefixes))
        held, children = map(sum, zip(*sizes, strict=True))
        if held + 2 * children > memory:
            break
        wanted = max(min(children >> 18, 2 * threads(client) - 1), children // _SHARD_BYTES)
        buckets, width = 1 << min(wanted.bit_length(), 10), job.child_width(length, prefixes)
        scattered = [client.submit(_scatter, job, length, shard, width, buckets) for shard in shards]
        totals = [client.submit(getitem, parts, buckets) for parts in scattered]
        shards = [
            client.submit(job.gather, length + 1, [client.submit(getitem, parts, b) for parts in scattered])
            for b in range(buckets)
        ]
        del scattered
        length, prefixes = length + 1, sum(client.gather(totals))
        terms += (prefixes,)
        if download:
            local = Level(job, length, prefixes, client.gather(shards))
        yield Progress(local, terms)
    share = memory // (2 * threads(client))
    tallies = client.gather(client.map(_tally, shards, job=job, length=length, prefixes=prefixes, n=n, memory=share))
    yield Progress(local, terms + tuple(map(sum, zip(*tallies, strict=True))))


def _hosts(client: Any) -> int:
    return len({address.rpartition(":")[0] for address in client.nthreads()})


def _sizes(shard: Array, job: Job, length: int, prefixes: int) -> tuple[int, int]:
    return shard.nbytes, Level(job, length, prefixes, [shard]).children_bytes()


def _scatter(job: Job, length: int, shard: Array, width: int, buckets: int) -> list[Any]:
    total, parts = job.scatter(length, shard, width, buckets)
    return [*parts, total]


def _tally(shard: Array, job: Job, length: int, prefixes: int, n: int, memory: int) -> list[int]:
    return tally(Level(job, length, prefixes, [shard]), n, memory)
