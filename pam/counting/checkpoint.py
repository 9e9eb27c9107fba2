"""Saving a long run so that it can resume. docs/long-runs.md gives the format."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from pam.errors import InputError
from pam.files import replace_files

SCHEMA = 2
State = dict[str, Any]


class Checkpoint:
    """A folder with the state that each method reached on the job of that name. With no folder, nothing is kept."""

    def __init__(self, folder: Path | None, job: str, sample: str = "") -> None:
        self.folder = None if folder is None else Path(folder)
        self.job = job
        #: Tells apart jobs that have one name, because a user's own code defines them.
        self.sample = sample
        self._states = {} if self.folder is None else self._read(self.folder / "checkpoint.json")

    @property
    def terms(self) -> list[int]:
        """The counts from n = 1, as far as any method finished them."""
        return max((list(state["terms"]) for state in self._states.values()), key=len, default=[])

    def load(self, method: str) -> State:
        """What the method last saved; empty if it saved nothing."""
        return self._states.get(method, {})

    def save(self, method: str, state: State) -> None:
        if self.folder is None:
            return
        self._states[method] = state
        record = {"schema": SCHEMA, "job": self.job, "state": self._states}
        if self.sample:
            record["sample"] = self.sample
        record["sha256"] = checksum([_serialise(record)])
        replace_files({self.folder / "checkpoint.json": [_serialise(record)]})

    def _read(self, manifest: Path) -> dict[str, State]:
        try:
            record = json.loads(manifest.read_bytes())
            schema, stated_checksum = record["schema"], record.pop("sha256")
        except FileNotFoundError:
            return {}
        except OSError as error:
            raise InputError(f"cannot read the checkpoint {manifest}: {error.strerror}") from None
        except (ValueError, LookupError, TypeError, RecursionError):
            raise damaged(manifest) from None
        if isinstance(schema, int) and schema > SCHEMA:
            raise InputError(f"the checkpoint {manifest} has format {schema}: upgrade pam to resume it")
        if stated_checksum != checksum([_serialise(record)]):
            raise damaged(manifest)
        if record["job"] != self.job:
            raise InputError(
                f"the checkpoint {manifest} belongs to {record['job']}, not {self.job}: name another folder"
            )
        if record.get("sample", self.sample) != self.sample:
            raise InputError(f"the checkpoint {manifest} belongs to another set called {self.job}: name another folder")
        state: State = record["state"]
        return _from_format_1(state) if schema == 1 else state


@contextmanager
def in_sole_use(folder: Path | None) -> Iterator[None]:
    """Refuse a folder that another run is using. The lock goes with its process, so a killed run leaves none."""
    if folder is None:
        yield
        return
    lock = FileLock(Path(folder) / ".lock", blocking=False, thread_local=False)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(f"another run is using the checkpoint {folder}: wait for it, or name another folder") from None
    except OSError as error:
        raise InputError(f"cannot use {folder} as a checkpoint: {error.strerror}") from None
    try:
        yield
    finally:
        lock.release()


def _from_format_1(state: State) -> dict[str, State]:
    """Format 1 held one state, whose shape tells its method."""
    if "table" in state:
        return {"merging": state}
    return {"sweep" if isinstance(state["terms"], dict) else "walking": state}


def damaged(path: Path) -> InputError:
    return InputError(f"the checkpoint {path} is damaged: name another folder, or delete this one")


def checksum(chunks: Iterable[bytes | memoryview]) -> str:
    digest = hashlib.sha256()
    for chunk in chunks:
        digest.update(chunk)
    return digest.hexdigest()


def _serialise(record: State) -> bytes:
    return json.dumps(record, sort_keys=True).encode()
