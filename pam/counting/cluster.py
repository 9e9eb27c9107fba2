"""Connecting to a dask.distributed cluster."""

import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Event, Thread
from typing import Any

from pam.counting.checkpoint import checksum
from pam.errors import InputError, PamError, excerpt

_WAIT_SECONDS, _ABSENCES = 5, 4


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """A client of the scheduler at `address`, with Dask's failures as one-line errors."""
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: install pam with the extra [cluster]") from None
    for name in ("distributed", "distributed.client"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client = distributed.Client(address, timeout=_WAIT_SECONDS, set_as_default=False)
    except (OSError, ValueError, AssertionError):
        raise InputError(f"cannot reach a Dask scheduler at {excerpt(address)}") from None
    abandoned, over = Event(), Event()
    try:
        client.wait_for_workers(1, timeout=6 * _WAIT_SECONDS)
        if set(client.run(_fingerprint, on_error="return").values()) != {_fingerprint()}:
            raise PamError("a worker lacks pam, or has another version of it: install the same one on every worker")
        Thread(target=_watch, args=(client, abandoned, over), daemon=True).start()
        yield client
    except TimeoutError:
        raise PamError(f"the scheduler at {excerpt(address)} has no workers") from None
    except ModuleNotFoundError as error:
        raise PamError(f"a worker lacks the module {error.name}: install pam on every worker") from None
    except distributed.KilledWorker:
        raise PamError("one task killed several workers in a row: try a smaller --memory") from None
    except (
        CancelledError,
        distributed.client.FutureCancelledError,
        distributed.comm.CommClosedError,
        distributed.client.ClosedClientError,
    ):
        lost = "every worker of the scheduler" if abandoned.is_set() else "the scheduler"
        raise PamError(f"lost {lost} at {excerpt(address)}") from None
    finally:
        over.set()
        client.close()


def _fingerprint() -> str:
    """Of the code that workers run. Two checkouts may have one version number."""
    files = sorted((Path(__file__).parent.parent / "engine").rglob("*.py"))
    return checksum(path.read_bytes().replace(b"\r\n", b"\n") for path in files)


def _watch(client: Any, abandoned: Event, over: Event) -> None:
    """Dask waits for ever for a worker to come back. Closing the client cancels what waits."""
    absences = 0
    with suppress(Exception):  # the scheduler has gone, which the run sees for itself
        while absences < _ABSENCES and not over.wait(_WAIT_SECONDS):
            absences = 0 if client.nthreads() else absences + 1
        if absences == _ABSENCES:
            abandoned.set()
            client.close()


def threads(client: Any) -> int:
    return max(1, sum(client.nthreads().values()))


def default_memory_of(client: Any) -> int:
    """The cap for the whole cluster. Workers on one host share its memory, and each may have a limit of its own."""
    from pam.engine.memory import default_memory

    caps = {}
    for address in client.nthreads():
        caps[address] = client.submit(default_memory, workers=[address], pure=False)
    hosts = {address.rpartition(":")[0] for address in caps}
    return int(min(client.gather(list(caps.values())))) * len(hosts)
