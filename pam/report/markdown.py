"""Markdown in which a user's text stays text."""

import re
from collections.abc import Iterable, Sequence
from urllib.parse import quote

from tabulate import tabulate

_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}


def text(value: str) -> str:
    """`value` on one line, with nothing left that Markdown, HTML or GitHub's mathematics would read."""
    line = " ".join("".join(c if c.isprintable() else " " for c in value).split())
    line = re.sub(r"[\\`*_\[\]|$~#!]", r"\\\g<0>", line)
    line = re.sub("[&<>]", lambda match: _ENTITIES[match[0]], line)
    return re.sub(r"^(\d+(?=[.)] )|(?=[-+=]))", r"\1\\", line)


def link(label: str, target: str) -> str:
    """`label` is Markdown already."""
    return f"[{label}]({quote(target, safe='/#')})"


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Cells are Markdown already. They are not padded, so that a change to one row changes one line."""
    cells = [[str(cell) for cell in row] for row in rows]
    lines = tabulate(cells, headings, tablefmt="github", disable_numparse=True, stralign=None).splitlines()
    lines[1] = "|" + "---|" * len(headings)
    return "\n".join(lines)


def page(*blocks: str) -> str:
    return "\n\n".join(filter(None, blocks)) + "\n"
