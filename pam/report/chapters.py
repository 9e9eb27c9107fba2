"""A page of verdicts: for the chapters that share it, or for the claims outside any paper."""

from collections.abc import Sequence

from pam.harness.evidence.results import Chapter, Entry, Failure, Item, Paper
from pam.harness.evidence.verdicts import entries_by_item
from pam.report.layout import Layout, name
from pam.report.markdown import link, page, table, text
from pam.report.phrases import failure_text, parameter_phrases, title

_LINKS = f"{link('Summary', 'README.md')} · {link('Errata', 'errata.md')}"


def chapter_page(paper: Paper, chapters: Sequence[Chapter], layout: Layout) -> str:
    claimed = entries_by_item(layout.results.claims, paper)
    items = [item for chapter in chapters for item in chapter.items]
    entries = [claimed[item.id] for item in items if item.id in claimed]
    closed = [entry for entry in entries if entry.source != "open"]
    notation = layout.notation(closed)
    if len(chapters) == 1:
        heading, sources = chapters[0].title, [text(chapters[0].citation or paper.citation)]
    else:
        heading, sources = f"{paper.title}: single statements", [table(["Source", "Claims"], _sources(chapters))]
    blocks = [
        f"# {text(heading)}",
        layout.banner,
        *sources,
        _LINKS + f" · {link('Notation', '#notation')}" * bool(notation),
    ]
    blocks += _verdict_tables(closed, layout)
    if problems := [layout.link_to(name(entry), entry) for entry in entries if entry.source == "open"]:
        blocks += ["## Open problems", f"{', '.join(problems)}."]
    if rest := [item for item in items if item.id not in claimed]:
        blocks += ["## Without a verdict", table(["Item", "Reason"], map(_unclaimed_row, rest))]
    return page(*blocks, *notation)


def loose_page(entries: Sequence[Entry], layout: Layout) -> str:
    return page("# Conjectures", layout.banner, _LINKS, *_verdict_tables(entries, layout))


def failures_of(entry: Entry, layout: Layout) -> list[str]:
    """Each counterexample, as Markdown."""
    failures = entry.failures or ([Failure(entry.counterexample)] if entry.counterexample else [])
    return [text(layout.readable(failure_text(failure))) for failure in failures]


def correction_text(entry: Entry, layout: Layout, in_full: bool) -> str:
    """The corrected statement, and how far it is established."""
    fix = entry.erratum.correction if entry.erratum else None
    if fix is None:
        return "None recorded"
    if fix.verdict != "verified":
        return f"{text(fix.statement)} **{fix.verdict.capitalize()}**"
    if in_full:
        return f"{text(fix.statement)} {layout.evidence(fix.evidence, '; ')}"
    ranges = [] if fix.evidence.proved and not fix.evidence.in_full else parameter_phrases(fix.evidence)
    standing = [layout.standing(fix.evidence), *(text(layout.readable(phrase)) for phrase in ranges)]
    return f"{text(fix.statement)} {', '.join(standing)}"


def _verdict_tables(entries: Sequence[Entry], layout: Layout) -> list[str]:
    def row(entry: Entry, *cells: str) -> list[str]:
        links = [layout.source_link(entry.location)]
        if entry.verdict == "failed":
            links.insert(0, layout.erratum_link("erratum", entry))
        if entry.notes:
            links.insert(0, layout.link_to("notes", entry, page="", prefix="notes-"))
        return [name(entry), text(entry.statement), *cells, layout.anchor(entry) + ", ".join(filter(None, links))]

    def section(verdict: str, columns: list[str], rows: list[list[str]]) -> list[str]:
        return [f"## {verdict}", table(["Result", *columns, "See"], rows) if rows else "None."]

    failed = [
        row(entry, "<br>".join(failures_of(entry, layout)), correction_text(entry, layout, in_full=False))
        for entry in entries
        if entry.verdict == "failed"
    ]
    unfinished = [row(entry, text(entry.reason)) for entry in entries if entry.verdict == "incomplete"]
    held = [entry for entry in entries if entry.verdict == "verified"]
    proved = [row(entry, layout.evidence(entry.evidence, "<br>")) for entry in held if entry.evidence.proved]
    verified = [row(entry, layout.evidence(entry.evidence, "<br>")) for entry in held if not entry.evidence.proved]
    blocks = section("Failed", ["As printed", "Counterexample", "Correction"], failed)
    blocks += section("Incomplete", ["Statement", "Reason"], unfinished) if unfinished else []
    blocks += section("Proved", ["Statement", "Evidence"], proved) if proved else []
    blocks += section("Verified", ["Statement", "Evidence"], verified)
    notes = [
        f"- {layout.anchor(entry, 'notes-')}**{name(entry)}.** {text(layout.readable(' '.join(entry.notes)))}"
        for entry in entries
        if entry.notes
    ]
    return [*blocks, "## Notes", "\n".join(notes)] if notes else blocks


def _sources(chapters: Sequence[Chapter]) -> list[list[str]]:
    return [
        [text(f"{chapter.title}. {chapter.citation}"), ", ".join(text(title(item.id)) for item in chapter.items)]
        for chapter in chapters
    ]


def _unclaimed_row(item: Item) -> list[str]:
    return [text(title(item.id)), text(item.reason) or "**No claim was run.**"]
