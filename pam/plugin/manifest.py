"""Describing the collected claims, since the controller of an xdist run collects nothing itself."""

from pathlib import Path

import pytest

import pam
from pam.errors import PamError
from pam.harness.inventory import LOOSE, OPEN, is_open, paper_folder, read_paper
from pam.harness.records import Manifest, Part, Pin
from pam.harness.results import Location

_PACKAGE = Path(pam.__file__).parent


def describe(items: list[pytest.Item], selected: set[pytest.Item], home: Path) -> Manifest:
    manifest = Manifest()
    folders: dict[str, Path] = {}
    for item in items:
        source = OPEN if is_open(item.path) else LOOSE
        if folder := paper_folder(item.path):
            try:
                paper = read_paper(folder)
            except PamError as error:
                manifest.errors.append(str(error))
            else:
                source = paper.name
                if source not in folders:
                    manifest.papers.append(paper)
                if folders.setdefault(source, folder) != folder:
                    manifest.errors.append(f"two papers are named {source}: {folders[source]} and {folder}")
        marks = list(item.iter_markers("pam_claim"))
        if len(marks) > 1:
            manifest.errors.append(f"{item.nodeid} carries {len(marks)} claims: give each its own function")
        location = locate(item, home)
        part = Part(item.nodeid, source=source, location=location, selected=item in selected, **marks[0].kwargs)
        part.erratum = pin_of(item)
        manifest.parts.append(part)
    manifest.papers.sort(key=lambda paper: (paper.name != "thesis", paper.name))
    manifest.errors = list(dict.fromkeys(manifest.errors))
    return manifest


def pin_of(item: pytest.Item) -> Pin | None:
    mark = item.get_closest_marker("pam_erratum")
    return Pin(**mark.kwargs) if mark else None


def locate(item: pytest.Item, home: Path) -> Location:
    """Where the test is, without a trace of where this machine keeps it."""
    line = (item.reportinfo()[1] or 0) + 1
    for root in (_PACKAGE, home, _PACKAGE.parent):
        if item.path.is_relative_to(root):
            return Location(item.path.relative_to(root).as_posix(), line, linkable=root == home)
    return Location(f"{item.path.parent.name}/{item.path.name}", line, linkable=False)
