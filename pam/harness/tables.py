"""Printed tables, kept as tab-separated files beside the claims that check them."""

import csv
from pathlib import Path

from pam.errors import InputError
from pam.files import read_text

__all__ = ["numbers", "read_table"]


def read_table(beside: str, name: str) -> list[dict[str, str]]:
    """The rows of the file `name`, in the folder of the file `beside`. Its first line names the columns."""
    path = Path(beside).with_name(name)
    lines = [line for line in read_text(path).splitlines() if line.strip()]
    heading, *rows = [[cell.strip() for cell in row] for row in csv.reader(lines, delimiter="\t")] or [[]]
    for row in rows:
        if len(row) != len(heading):
            raise InputError(f"{path}: the row {row[0]!r} has {len(row)} cells between tabs, not {len(heading)}")
    return [dict(zip(heading, row, strict=True)) for row in rows]


def numbers(cell: str) -> list[int]:
    """
    >>> numbers("1, 2, 5")
    [1, 2, 5]
    """
    return [int(number) for number in cell.split(",")]
