"""Whether a run may stand as the project's reports, judged by what it really collected."""

import re
from pathlib import Path

from pam.errors import PamError
from pam.files import read_text
from pam.harness.evidence import results
from pam.harness.evidence.records import Manifest
from pam.harness.evidence.results import Entry
from pam.harness.evidence.verdicts import unclaimed

_DECLARES = re.compile(r"^\s*(?:@|\w+\s*=\s*)(?:pam\.)?claim\(", re.MULTILINE)


def claim_files_left_out(manifest: Manifest, home: Path) -> list[str]:
    """The files under conjectures/ that declare a claim, and that the run did not look through."""
    files = sorted(path.relative_to(home).as_posix() for path in (home / "conjectures").rglob("*.py"))
    visible = [file for file in files if "/." not in file]
    return [file for file in visible if file not in manifest.files and _declares_claims(home / file)]


def misnamed(left_out: list[str]) -> list[str]:
    """If nothing else was left out, an error for each file that pytest passes over by its name."""
    if any(re.search(r"/test_[^/]*\.py$|_test\.py$", file) for file in left_out):
        return []
    return [f"{file} declares a claim, but pytest runs only files named test_*.py" for file in left_out]


def gaps(entries: list[Entry], manifest: Manifest, home: Path, replaces_reports: bool) -> list[str]:
    found = []
    if unfinished := sum(bool(entry.reason) for entry in entries):
        found.append(f"{unfinished} of {len(entries)} claims did not finish")
    for paper in manifest.papers:
        if missing := unclaimed(entries, paper):
            found.append(f"{len(missing)} items of the {paper.name} inventory had no claim, such as {missing[0]}")
    if left_out := claim_files_left_out(manifest, home):
        found.append(f"it did not take in all of conjectures/, such as {left_out[0]}")
    elif replaces_reports:
        found += [f"it left out {what}" for what in _would_wipe_out(manifest, home)[:3]]
    return found


def _would_wipe_out(manifest: Manifest, home: Path) -> list[str]:
    """The shipped papers and the claim files in the standing reports that this run lacks."""
    path = home / "reports" / "results.json"
    try:
        standing = results.load(path)
    except PamError:
        return ["what reports/results.json may hold, since that file is damaged: mend it, or delete it"] * path.exists()
    located = [(entry.source, entry.location) for entry in standing.claims if entry.location]
    shipped = {source for source, location in located if not location.linkable}
    lost = shipped - {paper.name for paper in manifest.papers}
    papers = [f"the paper {paper.name}" for paper in standing.papers if paper.name in lost]
    files = sorted({location.file for _, location in located if location.linkable} - set(manifest.files))
    return papers + [file for file in files if _declares_claims(home / file)]


def _declares_claims(path: Path) -> bool:
    try:
        return _DECLARES.search(read_text(path)) is not None
    except PamError:
        return False
