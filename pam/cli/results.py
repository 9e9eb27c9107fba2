"""Finding a result by its number, and the subcommand show."""

import re
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import pam
from pam.cli.output import emit
from pam.errors import InputError, excerpt

if TYPE_CHECKING:
    from pam.harness.evidence.results import Entry

_PACKAGE = Path(pam.__file__).parent
#: These share one numbering, so a bare number means one of them.
_NUMBERED = ("theorem", "lemma", "corollary", "proposition")


def find(name: str) -> "Entry":
    """The claim that `6.12`, `Theorem 6.12` or an id names: in this folder's reports, or among those that pam ships."""
    from pam.harness.evidence.results import load

    places = [Path("reports", "results.json"), _PACKAGE / "results.json", _PACKAGE.parent / "reports" / "results.json"]
    entries = {entry.id: entry for path in reversed(places) if path.is_file() for entry in load(path).claims}
    wanted = re.sub(r"[\s_]+", "-", name.strip().rstrip(".").lower())
    for id in (name, wanted, *(f"{kind}-{wanted}" for kind in _NUMBERED)):
        if id in entries:
            return entries[id]
    number = wanted.rpartition("-")[2]
    nearest = [id for id in entries if number in id.split("-")] or get_close_matches(wanted, entries, cutoff=0.5)
    nearest = nearest or get_close_matches(f"theorem-{wanted}", entries, cutoff=0.5)
    hint = f": the nearest are {', '.join(nearest[:5])}" if nearest else ""
    raise InputError(f"no result is called {excerpt(name)}{hint}")


def show(result: Annotated[list[str], typer.Argument(metavar="RESULT", help="Such as 6.12, or an id.")]) -> None:
    """Print a result's verdict, counterexample and correction, from the stored reports.

    Example: pam show Theorem 3.2
    """
    from pam.report.phrases import evidence_text, failure_text, title

    entry = find(" ".join(result))
    lines = [f"{title(entry.id)}: {entry.verdict}", entry.statement]
    lines += [f"Counterexample: {failure_text(failure)}" for failure in entry.failures[:1]]
    if entry.erratum:
        lines.append(f"Why: {entry.erratum.explanation}")
    if fix := entry.erratum and entry.erratum.correction:
        lines += [f"Correction ({fix.verdict}): {fix.statement}", f"Its evidence: {evidence_text(fix.evidence)}"]
    elif entry.verdict != "failed":
        lines.append(f"Evidence: {entry.reason or evidence_text(entry.evidence)}")
    lines += [f"Proved: {goal}" for goal in (fix or entry).evidence.goals or ()]
    lines += [f"Note: {note}" for note in entry.notes]
    lines += [f"Certificate: {place.file}" for place in (fix or entry).evidence.certificates or ()]
    emit("\n".join(lines))
