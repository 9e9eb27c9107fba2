"""A page of verdicts: for one chapter of a paper, or for the claims outside any paper."""

from collections.abc import Sequence

from pam.harness.results import Chapter, Entry, Failure, Item, Location
from pam.report.markdown import link, page, table, text
from pam.report.phrases import evidence_phrases, evidence_text, failure_text, title


def check_link(location: Location | None, root: str) -> str:
    """`root` leads from the page to the folder that holds the claims."""
    if location is None:
        return ""
    if not location.linkable:
        return text(f"{location.file.rpartition('/')[2]}:{location.line}")
    return link("check", f"{root}/{location.file.lstrip('/')}#L{location.line}")


def failures_of(entry: Entry) -> list[Failure]:
    return entry.failures or ([Failure(entry.counterexample)] if entry.counterexample else [])


def correction_text(entry: Entry) -> str:
    fix = entry.erratum.correction if entry.erratum else None
    if fix is None:
        return "None recorded."
    evidence = evidence_text(fix.evidence)
    return f"{text(fix.statement)} **{fix.verdict.capitalize()}**" + (f": {text(evidence)}." if evidence else ".")


def verdict_tables(entries: Sequence[Entry], root: str) -> list[str]:
    def rows(verdict: str) -> list[Entry]:
        return [entry for entry in entries if entry.verdict == verdict]

    def section(heading: str, columns: list[str], chosen: list[Entry], cells: list[list[str]]) -> list[str]:
        lines = [
            [text(title(entry.id)), text(entry.statement), *middle, check_link(entry.location, root)]
            for entry, middle in zip(chosen, cells, strict=True)
        ]
        return [f"## {heading}", table(["Result", "Statement", *columns, "Check"], lines) if lines else "None."]

    verified, failed, unfinished = rows("verified"), rows("failed"), rows("incomplete")
    blocks = section(
        "Verified", ["Evidence"], verified, [["<br>".join(map(text, evidence_phrases(e.evidence)))] for e in verified]
    )
    found = [[text("; ".join(map(failure_text, failures_of(e)))), correction_text(e)] for e in failed]
    blocks += section("Failed", ["Counterexample", "Correction"], failed, found)
    if unfinished:
        blocks += section("Incomplete", ["Reason"], unfinished, [[text(e.reason)] for e in unfinished])
    notes = [f"- **{text(title(e.id))}.** {text(note)}" for e in entries if e.verdict != "open" for note in e.notes]
    return [*blocks, "## Notes", "\n".join(notes)] if notes else blocks


def chapter_page(chapter: Chapter, citation: str, claimed: dict[str, Entry], banner: str, root: str) -> str:
    entries = [claimed[item.id] for item in chapter.items if item.id in claimed]
    blocks = verdict_tables([entry for entry in entries if entry.source != "open"], root)
    if problems := [text(title(entry.id)) for entry in entries if entry.source == "open"]:
        blocks += ["## Open problems", f"{', '.join(problems)}: see {link('the open problems', 'open-problems.md')}."]
    if rest := [item for item in chapter.items if item.id not in claimed]:
        blocks += ["## Without a verdict", table(["Item", "Reason"], map(_unclaimed_row, rest))]
    links = f"{link('Summary', 'README.md')} · {link('Errata', 'errata.md')}"
    return page(f"# {text(chapter.title)}", banner, text(chapter.citation or citation), links, *blocks)


def _unclaimed_row(item: Item) -> list[str]:
    return [text(title(item.id)), text(item.reason) or "**No claim was run.**"]


def loose_page(entries: Sequence[Entry], banner: str, root: str) -> str:
    return page("# Conjectures", banner, link("Summary", "README.md"), *verdict_tables(entries, root))
