"""Saving a long run so that it can resume. docs/long-runs.md gives the format."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from pam.engine.merge import Progress
from pam.engine.states import Job, Level
from pam.errors import InputError
from pam.files import replace_files

SCHEMA = 1
_INTEGER = np.dtype("<i8")


class Checkpoint:
    """A folder that holds the state of the one job that `name` describes."""

    def __init__(self, folder: Path, name: str) -> None:
        self.folder, self.name, self.manifest = folder, name, folder / "checkpoint.json"
        self._table: dict[str, Any] = {}

    def load(self) -> dict[str, Any] | None:
        """What was last saved, or None if nothing was."""
        try:
            record = json.loads(self.manifest.read_bytes())
            schema, checksum = record["schema"], record.pop("sha256")
        except FileNotFoundError:
            return None
        except OSError as error:
            raise InputError(f"cannot read the checkpoint {self.manifest}: {error.strerror}") from None
        except (ValueError, LookupError, TypeError, RecursionError):
            raise self._damaged(self.manifest) from None
        if isinstance(schema, int) and schema > SCHEMA:
            raise InputError(f"the checkpoint {self.manifest} has format {schema}: upgrade pam to resume it")
        if checksum != _checksum([_serialise(record)]):
            raise self._damaged(self.manifest)
        if record["job"] != self.name:
            raise InputError(
                f"the checkpoint {self.manifest} belongs to {record['job']}, not {self.name}: name another folder"
            )
        state: dict[str, Any] = record["state"]
        return state

    def save(self, state: dict[str, Any]) -> None:
        record = {"schema": SCHEMA, "job": self.name, "state": state}
        replace_files({self.manifest: [_serialise({**record, "sha256": _checksum([_serialise(record)])})]})

    def load_progress(self, job: Job) -> Progress:
        if (state := self.load()) is None:
            return Progress.start(job)
        self._table = table = state["table"]
        path = self._table_path(table["length"])
        try:
            values = np.fromfile(path, _INTEGER)
        except OSError:
            raise self._damaged(path) from None
        if path.stat().st_size != values.nbytes or _checksum([values.data]) != table["sha256"]:
            raise self._damaged(path)
        rows = values.astype(np.int64, copy=False).reshape(-1, table["width"])
        level = Level(job, table["length"], table["prefixes"], np.split(rows, np.cumsum(table["shards"])[:-1]))
        return Progress(
            level, tuple(state["terms"]), state["piece_rows"], state["pieces_done"], tuple(state["partial"])
        )

    def save_progress(self, progress: Progress) -> None:
        """The table goes first and the manifest second, so a kill at any moment leaves a matching pair."""
        level, previous = progress.level, self._table.get("length")
        if level.length != previous:
            chunks = [shard.astype(_INTEGER, copy=False).data for shard in level.shards if len(shard)]
            replace_files({self._table_path(level.length): chunks})
            self._table = {
                "length": level.length,
                "prefixes": level.prefixes,
                "width": level.shards[0].shape[1],
                "shards": [len(shard) for shard in level.shards],
                "sha256": _checksum(chunks),
            }
        fields = ("terms", "piece_rows", "pieces_done", "partial")
        self.save({"table": self._table, **{field: getattr(progress, field) for field in fields}})
        for length in range(level.length):
            self._table_path(length).unlink(missing_ok=True)

    def _table_path(self, length: int) -> Path:
        return self.folder / f"states-{int(length)}.bin"

    def _damaged(self, path: Path) -> InputError:
        return InputError(f"the checkpoint {path} is damaged: name another folder, or delete this one")


def _serialise(record: dict[str, Any]) -> bytes:
    return json.dumps(record, sort_keys=True).encode()


def _checksum(chunks: Iterable[bytes | memoryview]) -> str:
    digest = hashlib.sha256()
    for chunk in chunks:
        digest.update(chunk)
    return digest.hexdigest()
