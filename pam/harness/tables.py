"""Printed tables, kept as tab-separated files beside the claims that check them."""

import csv
from pathlib import Path

from pam.errors import InputError, excerpt
from pam.files import read_text
from pam.kinds import checked

__all__ = ["numbers", "read_table"]


@checked
def read_table(beside: str, name: str) -> list[dict[str, str]]:
    """The rows of the file `name`, in the folder of the file `beside`. Its first line names the columns.

    Tabs, semicolons or commas separate the cells, whichever that line has.
    """
    path = Path(beside).with_name(name)
    lines = [line for line in read_text(path).splitlines() if line.strip()]
    if len(lines) < 2:
        raise InputError(f"{path} has no rows under a line of headings")
    delimiter = next((mark for mark in "\t;," if mark in lines[0]), "\t")
    heading, *rows = [[cell.strip() for cell in row] for row in csv.reader(lines, delimiter=delimiter)]
    while heading and not heading[-1]:  # a spreadsheet pads short lines
        heading.pop()
    rows = [row if any(row[len(heading) :]) else row[: len(heading)] for row in rows if any(row)]
    for row in rows:
        if len(row) != len(heading):
            raise InputError(f"{path}: the row {row[0]!r} has {len(row)} cells, and the headings {len(heading)}")
    return [dict(zip(heading, row, strict=True)) for row in rows]


@checked
def numbers(cell: str) -> list[int]:
    """
    >>> numbers("1, 2, 5")
    [1, 2, 5]
    """
    try:
        return [int(number) for number in cell.replace(",", " ").split()]
    except ValueError:
        raise InputError(f"{excerpt(cell)} is not a list of whole numbers") from None
