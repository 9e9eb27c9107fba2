"""Papers and their inventories. A folder with a paper.toml is a paper; each inventory.toml in it adds chapters."""

import re
import tomllib
from collections import Counter
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

import msgspec

from pam.errors import InputError
from pam.files import read_text
from pam.harness.evidence.results import Chapter, Paper

T = TypeVar("T")

#: The sources of claims that belong to no paper.
OPEN, LOOSE = "open", "conjectures"


class _Inventory(msgspec.Struct, forbid_unknown_fields=True):
    chapters: list[Chapter]


def paper_folder(claim_file: Path) -> Path | None:
    return next((folder for folder in claim_file.parents if (folder / "paper.toml").is_file()), None)


def is_open(claim_file: Path) -> bool:
    """Whether the file is under a folder conjectures/open."""
    return any(folder.parts[-2:] == ("conjectures", "open") for folder in claim_file.parents)


@lru_cache(maxsize=64)
def read_paper(folder: Path) -> Paper:
    paper = _read(folder / "paper.toml", Paper)
    if paper.name in (OPEN, LOOSE):
        raise InputError(f"{folder / 'paper.toml'}: the name {paper.name} is taken; choose another")
    for path in sorted(folder.rglob("inventory.toml"), key=_chapters_first):
        paper.chapters += _read(path, _Inventory).chapters
    ids = Counter(item.id for chapter in paper.chapters for item in chapter.items)
    if repeated := [id for id, times in ids.items() if times > 1]:
        raise InputError(f"the inventory under {folder} lists {repeated[0]} twice")
    leaders = {item.id: item.same_mistake_as for chapter in paper.chapters for item in chapter.items}
    if unknown := [leader for leader in leaders.values() if leader and leaders.get(leader, "absent")]:
        raise InputError(f"the inventory under {folder}: same_mistake_as must name an item with none, not {unknown[0]}")
    return paper


def _chapters_first(path: Path) -> tuple[bool, list[int], str]:
    numbers = [int(number) for number in re.findall(r"\d+", path.parent.name)]
    return not numbers, numbers, str(path)


def _read(path: Path, shape: type[T]) -> T:
    try:
        return msgspec.convert(tomllib.loads(read_text(path)), shape)
    except (tomllib.TOMLDecodeError, msgspec.ValidationError) as error:
        raise InputError(f"{path}: {error}") from None
