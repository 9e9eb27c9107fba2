"""The page that sets what was known beside what the computations show."""

from collections.abc import Sequence

from pam.harness.evidence.results import Entry
from pam.pictures import charts
from pam.report.chapters import failures_of
from pam.report.layout import Layout, name
from pam.report.markdown import link, page, table, text

_PREFACE = (
    "Each statement here has survived the search that its evidence describes, unless it says otherwise. "
    "Those that are not marked as proved are conjectures, and none is claimed to be new."
)
_BASIS = (
    "Each has a certificate that pam's kernel has replayed, and that `pam check` replays by itself. A proof about "
    "counts rests on that kernel, on Knuth's theorem, and on the recursion over subforests."
)


def open_page(entries: Sequence[Entry], layout: Layout) -> str:
    blocks = ["# Open problems and conjectures", layout.banner, link("Summary", "README.md"), _PREFACE]
    if proved := [entry for entry in entries if entry.verdict == "verified" and entry.evidence.in_full]:
        rows = [[layout.link_to(name(entry), entry, page=""), text(entry.statement)] for entry in proved]
        blocks += ["## Proved in full", _BASIS, table(["Result", "Statement"], rows)]
    ratios = {sequence: values for entry in entries for sequence, values in (entry.ratios or {}).items()}
    if ratios:
        links = [layout.link_to(text(sequence), entry, page="") for entry in entries for sequence in entry.ratios or {}]
        blocks += [layout.figure("growth", charts.growth(ratios), "The ratios of consecutive terms"), " · ".join(links)]
    for entry in sorted(entries, key=lambda entry: not entry.id.startswith("open-problem")):
        blocks += entry_blocks(entry, layout)
    return page(*blocks, *layout.notation(entries))


def entry_blocks(entry: Entry, layout: Layout) -> list[str]:
    blocks = [f"## {layout.anchor(entry)}{name(entry)}", text(entry.statement)]
    if entry.known or entry.notes:
        now = "<br><br>".join(text(layout.readable(note)) for note in entry.notes) or "The evidence below."
        blocks.append(table(["Known before", "Computed here"], [[text(entry.known) or "Not stated.", now]]))
    return [*blocks, f"{_status(entry, layout)}. {layout.source_link(entry.location)}".strip()]


def _status(entry: Entry, layout: Layout) -> str:
    if entry.verdict == "failed":
        return "**Failed**: " + "; ".join(failures_of(entry, layout))
    if entry.verdict == "incomplete":
        return f"**Incomplete**: {text(entry.reason)}"
    evidence = layout.evidence(entry.evidence, "; ")
    return f"Open. What was tested: {evidence}" if entry.verdict == "open" else evidence
