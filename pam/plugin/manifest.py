"""Describing the collected claims, since the controller of an xdist run collects nothing itself."""

from pathlib import Path

import pytest

import pam
from pam.errors import PamError
from pam.harness.declaring.inventory import LOOSE, OPEN, is_open, paper_folder, read_paper
from pam.harness.evidence.records import Manifest, Part, Pin
from pam.harness.evidence.results import Location

_PACKAGE = Path(pam.__file__).parent


def describe(tests: dict[pytest.Item, str], selected: set[pytest.Item], files: set[Path], home: Path) -> Manifest:
    defining = {_source_of(item) for item in tests}
    manifest = Manifest(files=sorted({locate(path, 1, home).file for path in files | defining}))
    folders: dict[str, Path] = {}
    for item, test in tests.items():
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
        location = locate(item.path, (item.reportinfo()[1] or 0) + 1, home)
        part = Part(test, item.nodeid, source=source, location=location, selected=item in selected, **marks[0].kwargs)
        part.erratum = pin_of(item)
        manifest.parts.append(part)
    manifest.papers.sort(key=lambda paper: (paper.name != "thesis", paper.name))
    manifest.errors = list(dict.fromkeys(manifest.errors))
    return manifest


def pin_of(item: pytest.Item) -> Pin | None:
    mark = item.get_closest_marker("pam_erratum")
    return Pin(**mark.kwargs) if mark else None


def _source_of(item: pytest.Item) -> Path:
    """The file that defines the test, which the one that was collected may have imported it from."""
    return Path(item.reportinfo()[0])


def locate(path: Path, line: int, home: Path) -> Location:
    """Where a test is, without a trace of where this machine keeps it."""
    for root in (_PACKAGE, home, _PACKAGE.parent):
        if path.is_relative_to(root):
            return Location(path.relative_to(root).as_posix(), line, linkable=root == home)
    return Location(f"{path.parent.name}/{path.name}", line, linkable=False)
