"""The part of a Lean file that is written once, and the record of the goals that Lean has checked with it."""

from hashlib import sha256
from importlib.resources import files
from pathlib import Path

import msgspec

from pam.errors import InputError
from pam.files import read_text

LIBRARY = ("Orders", "Runs", "Modified")
RECORD, FORMAT = "lean.json", 1


def source(name: str) -> str:
    return files(__package__).joinpath(f"{name}.lean").read_text(encoding="utf-8").rstrip()


def digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:16]


def library_digest() -> str:
    return digest("\n".join(map(source, ("Definitions", *LIBRARY))))


class Record(msgspec.Struct):
    format: int = FORMAT
    #: Its version.
    lean: str = ""
    library: str = ""
    #: The digest of each goal's written form.
    goals: list[str] = []

    def has(self, goal: str) -> bool:
        return digest(goal) in self.goals


def record_in(folder: Path) -> Record:
    """An empty one, unless the folder has a record that was made with this library."""
    try:
        record = msgspec.json.decode(read_text(folder / RECORD), type=Record)
    except (InputError, msgspec.DecodeError):
        return Record()
    return record if (record.format, record.library) == (FORMAT, library_digest()) else Record()
