"""The atlas: what the claims say about each short machine, in one table."""

from collections import defaultdict
from collections.abc import Sequence

from pam.harness.evidence.results import Entry
from pam.pictures import charts
from pam.report.layout import Layout
from pam.report.markdown import link, page, table, text
from pam.report.open_problems import entry_blocks

_COLUMNS = ("terms", "description", "equation", "growth")
_PREFACE = (
    "Each cell links to the claim that backs it. The terms are counted, from n = 1. F is the series of Sort(Σ), from "
    "n = 0, and letters between underscores are adjacent. A growth rate is a root of a polynomial that follows from "
    "the equation. The root is picked numerically, so a rate is never marked as proved itself. A description that is "
    "conjectured has no counterexample within its claim's bound. An empty cell has no claim."
)
#: A longer cell would push the others out of sight.
_LONGEST = 110


def atlas_page(entries: Sequence[Entry], layout: Layout) -> str:
    cells: dict[str, dict[str, str]] = defaultdict(dict)
    for entry in (entry for entry in entries if entry.verdict in ("verified", "open")):
        for machine, facts in (entry.atlas or {}).items():
            cells[machine] |= {column: _cell(column, fact, entry, layout) for column, fact in facts.items()}
    order = sorted(cells, key=lambda machine: ("," in machine, len(plain := machine.replace("_", "")), plain, machine))
    rows = [[text(machine), *(cells[machine].get(column, "") for column in _COLUMNS)] for machine in order]
    blocks = ["# Atlas of short machines", layout.banner, link("Summary", "README.md"), _PREFACE]
    blocks.append(table(["Σ", *map(str.capitalize, _COLUMNS)], rows))
    if ratios := {sequence: values for entry in entries for sequence, values in (entry.ratios or {}).items()}:
        blocks.append(layout.figure("growth", charts.growth(ratios), "The ratios of consecutive terms"))
    return page(
        *blocks, *(block for entry in entries for block in entry_blocks(entry, layout)), *layout.notation(entries)
    )


def _cell(column: str, fact: str, entry: Entry, layout: Layout) -> str:
    shown = text(fact) if len(fact) <= _LONGEST else "long"
    return f"{shown} ({layout.link_to(_mark(column, entry), entry, page='')})"


def _mark(column: str, entry: Entry) -> str:
    if column == "terms":
        return "counted"
    if not entry.evidence.in_full:
        return "conjectured"
    return "from the proved equation" if column == "growth" else "**proved**"
