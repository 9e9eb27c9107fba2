"""The page that sets what was known beside what the computations show."""

from collections.abc import Sequence

from pam.harness.results import Entry
from pam.report.chapters import check_link, failures_of
from pam.report.markdown import link, page, table, text
from pam.report.phrases import evidence_text, failure_text, title

_PREFACE = (
    "Each statement here has survived the search that its evidence describes, unless it says otherwise. "
    "None is a theorem, and none is claimed to be new."
)


def open_page(entries: Sequence[Entry], banner: str, root: str) -> str:
    blocks = ["# Open problems and conjectures", banner, link("Summary", "README.md"), _PREFACE]
    for entry in sorted(entries, key=lambda entry: not entry.id.startswith("open-problem")):
        if entry.verdict == "failed":
            status = "**Failed**: " + text("; ".join(map(failure_text, failures_of(entry))))
        else:
            status = f"**{entry.verdict.capitalize()}**: {text(entry.reason or evidence_text(entry.evidence))}"
        blocks += [f"## {text(title(entry.id))}", text(entry.statement)]
        if entry.known or entry.notes:
            now = "<br><br>".join(map(text, entry.notes)) or "The evidence below."
            blocks.append(table(["Known before", "Computed here"], [[text(entry.known) or "Not stated.", now]]))
        blocks.append(f"{status}. {check_link(entry.location, root)}".strip())
    return page(*blocks)
