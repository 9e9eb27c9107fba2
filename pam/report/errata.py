"""The page of errata, with its figures."""

from collections.abc import Sequence

from msgspec import UNSET

from pam.combinatorics.words import Word
from pam.errors import InputError
from pam.harness.evidence.failures import name_machine, replay
from pam.harness.evidence.results import Entry, Paper, Run
from pam.report.chapters import correction_text, failures_of
from pam.report.layout import Layout, name
from pam.report.markdown import link, page, table, text
from pam.report.summary import numbered_ids, same_mistakes

_GROUPS = {
    "false": "Statements that need a change to the mathematics",
    "range": "Statements that fail only at the smallest sizes",
    "misprint": "Misprints",
    None: "Failures with no recorded erratum",
}
_PREFACE = (
    "Each entry gives a statement as printed (in our words), its smallest counterexample, and a corrected statement "
    "that was checked in the same way. The readings, and the sorting of the entries into kinds, are model-labelled."
)
_STANDARD = """\
- A statement is read with its context: the paper's conventions, the hypothesis of its section, and for a recap those \
of the result that it recaps. If it holds under one of the paper's own conventions, it is verified, with a note.
- It fails when a reader who used it so would get a wrong value, set or formula. The counterexample is to what is \
printed, and is confirmed on the reference machine.
- A slip with no false reading, such as an index that names nothing, changes no verdict. It is among the notes.
- Like cases get like verdicts, and numbered results are tallied apart from running text."""


def errata_page(layout: Layout) -> str:
    claims = layout.results.claims
    blocks = []
    for source in dict.fromkeys(entry.source for entry in claims):
        entries = [entry for entry in claims if entry.source == source]
        paper = next((paper for paper in layout.results.papers if paper.name == source), None)
        if found := _source_blocks(entries, paper, layout):
            paper = paper or Paper("other", source.capitalize())
            blocks += [f"## {text(paper.title)}", text(paper.citation), *found]
    opening = ["# Errata", layout.banner, link("Summary", "README.md"), _PREFACE, _STANDARD]
    return page(*opening, *(blocks or ["No statement failed."]))


def _source_blocks(entries: Sequence[Entry], paper: Paper | None, layout: Layout) -> list[str]:
    failed = [entry for entry in entries if entry.verdict == "failed"]
    leaders = same_mistakes(failed, paper)
    mistakes = [entry for entry in failed if entry.id not in leaders]
    groups = {
        heading: [entry for entry in mistakes if (entry.erratum.kind if entry.erratum else None) == kind]
        for kind, heading in _GROUPS.items()
    }
    blocks = [_index(groups, paper, layout)] if len(failed) > 3 else []
    for heading, group in groups.items():
        blocks += [f"### {heading}"] if group else []
        for entry in group:
            blocks += _entry_blocks(entry, layout, "#### {}")
            for other in (other for other in failed if leaders.get(other.id) == entry.id):
                blocks += _entry_blocks(other, layout, "##### The same mistake in {}")
    noted = [entry for entry in entries if entry.verdict != "failed" and _slips(entry)]
    if noted:
        preface = "These concern a step of a proof, a detail of wording, or another reading. They change no verdict."
        lines = [
            f"- **{layout.link_to(name(entry), entry)}.** {text(layout.readable(' '.join(_slips(entry))))}"
            for entry in noted
        ]
        blocks += ["### Notes on proofs and readings", preface, "\n".join(lines)]
    return blocks + layout.notation([*failed, *noted], "### Notation")


def _index(groups: dict[str, list[Entry]], paper: Paper | None, layout: Layout) -> str:
    numbered = numbered_ids(paper) if paper else set()

    def links(group: list[Entry], is_numbered: bool) -> str:
        chosen = [entry for entry in group if (entry.id in numbered) == is_numbered]
        return ", ".join(layout.erratum_link(name(entry), entry) for entry in chosen) or "None"

    rows = [[heading, links(group, True), links(group, False)] for heading, group in groups.items() if group]
    return table(["Kind", "Numbered results", "Tables, figures, remarks and running text"], rows)


def _slips(entry: Entry) -> list[str]:
    """The notes that the source's author would want."""
    flagged = entry.slips or []
    if entry.evidence.proved is UNSET:  # the first release did not flag the notes of `check.refuted`
        return [note for note in entry.notes if note in flagged or " Counterexample: " in note]
    return flagged


def _entry_blocks(entry: Entry, layout: Layout, heading: str) -> list[str]:
    lines = [f"**As printed.** {text(entry.statement)} {layout.source_link(entry.location)}"]
    lines += [f"**Counterexample.** {failure}." for failure in failures_of(entry, layout)]
    if entry.erratum:
        fix = entry.erratum.correction
        lines += [f"**What goes wrong.** {text(entry.erratum.explanation)}"] if entry.erratum.explanation else []
        check = layout.source_link(fix.location if fix else None)
        lines.append(f"**Correction.** {correction_text(entry, layout, in_full=True)}. {check}")
    lines += [f"**Note.** {text(layout.readable(note))}" for note in entry.notes]
    anchor = layout.anchor(entry, layout.erratum_prefix(entry))
    blocks = [heading.format(anchor + name(entry)), "\n".join(f"- {line.strip()}" for line in lines)]
    for run in dict.fromkeys((r.machine, r.word, r.moves) for failure in entry.failures for r in failure.runs):
        blocks += _run_blocks(Run(*run), layout)
    return blocks


def _run_blocks(run: Run, layout: Layout) -> list[str]:
    try:
        trace = replay(run)
        picture = trace._repr_svg_()
    except (LookupError, InputError):
        raise InputError(f"the results file is damaged: its run on {run.word!r:.40} cannot be replayed") from None
    caption = text(
        f"The {name_machine(run.machine)} on {Word(run.word)}: the first stack gives {trace.first_output}, "
        f"and the second {trace.output}."
    )
    return [caption, layout.figure("run", picture, "The run, move by move")]
