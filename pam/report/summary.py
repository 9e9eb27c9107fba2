"""The front page of the reports."""

from collections import Counter
from collections.abc import Sequence

from pam.harness.evidence.results import Chapter, Entry, Evidence, Paper
from pam.harness.evidence.verdicts import entries_by_item, unclaimed
from pam.pictures import charts
from pam.report.layout import ATLAS, Layout
from pam.report.markdown import link, page, table, text
from pam.report.phrases import is_partly_proved, plural, title

_NUMBERED = ("lemma", "theorem", "proposition", "corollary")
_VERDICTS = ("verified", "failed", "open", "incomplete")
_MEANINGS = [
    ["proved in full", "It is verified, and the kernel has replayed a certificate for the whole statement: for every "
     "n, and for each pattern and parameter that it speaks of. *As restated*: the printed statement is searched up "
     "to a bound, and what is proved is the restatement that its note describes."],
    ["checked by Lean", "Lean has proved each of its goals, from the definitions of a stack and of a pattern."],
    ["proved with limits", "It is proved for every n, but its row names a limit: the proof is only for some patterns "
     "or parameters, or leaves a step to the note."],
    ["partly proved", "Some of its checks are proved, and the others are verified."],
    ["verified", "No counterexample within the bounds given beside the result. This is not a proof. "
     "A finite table or a symbolic identity is marked *exact*. Counts past the lengths that can be listed come from "
     "a recursion over the subforests of a run, or from merging the machine's states."],
    ["failed", "There is a counterexample, confirmed on the reference machine."],
    ["open", "An open problem or a conjecture that has survived the search."],
    ["incomplete", "No verdict. The page gives the reason."],
]  # fmt: skip


def summary_page(layout: Layout, loose: Sequence[Entry], problems: Sequence[Entry], charted: Sequence[Entry]) -> str:
    results = layout.results
    failed = sum(entry.verdict == "failed" for entry in results.claims)
    made = f"{plural(len(results.claims), 'claim')}, checked at {text(results.depth)} depth"
    is_plain = results.command.replace("-", " ").replace(" ", "").isalnum()
    made += f" by `{results.command}`." if is_plain else "."
    overview = [_overview(paper, layout) for paper in results.papers[:1] if numbered_ids(paper)]
    repeats = sum(len(same_mistakes(results.claims, paper)) for paper in results.papers)
    mistakes = f", by {failed - repeats} different mistakes" if repeats else ""
    blocks = [
        "# Reports",
        layout.banner,
        *overview,
        f"{made} The {link('errata', 'errata.md')} show the {failed} that failed{mistakes}.",
    ]
    for paper in results.papers:
        blocks += _paper_blocks(paper, layout)
    others = [("Open problems and conjectures", "open-problems.md", problems), ("Conjectures", "conjectures.md", loose)]
    others.insert(1, ("Atlas of short machines", ATLAS, charted))
    if rows := [[link(name, target), *_tally(entries)] for name, target, entries in others if entries]:
        blocks += ["## Other claims", table(["Page", *map(str.capitalize, _VERDICTS)], rows)]
    bound = "A bound on n is a bound on the length of the words, also where the statement calls that length n + 1."
    return page(*blocks, "## What the verdicts mean", table(["Verdict", "Meaning"], _MEANINGS), bound)


def numbered_ids(paper: Paper) -> set[str]:
    """The lemmas, theorems, propositions and corollaries that have a number."""
    items = (item for chapter in paper.chapters for item in chapter.items)
    return {item.id for item in items if item.kind in _NUMBERED and item.id.startswith(f"{item.kind}-")}


def same_mistakes(entries: Sequence[Entry], paper: Paper | None) -> dict[str, str]:
    """For each failed claim that only repeats the mistake of another, the id of that one."""
    items = [item for chapter in paper.chapters for item in chapter.items] if paper else []
    failed = {entry.id for entry in entries if entry.verdict == "failed" and paper and entry.source == paper.name}
    return {item.id: str(item.same_mistake_as) for item in items if {item.id, item.same_mistake_as} <= failed}


def _standing(entry: Entry) -> str:
    if entry.verdict == "failed":
        fix = entry.erratum and entry.erratum.correction
        return "failed, correction proved" if fix and fix.evidence.proved else "failed"
    if entry.verdict == "incomplete":
        return "no verdict"
    if entry.evidence.proved:
        return "proved in full" if entry.evidence.in_full else "proved with limits"
    return "partly proved" if is_partly_proved(entry.evidence) else "verified"


def _evidence(entry: Entry) -> Evidence:
    """Of the claim, or of its correction."""
    return ((entry.erratum and entry.erratum.correction) or entry).evidence


def _contents(paper: Paper, claimed: dict[str, Entry], numbered: set[str], layout: Layout) -> str:
    def number(entry: Entry) -> str:
        label = layout.link_to(text(entry.id.partition("-")[2]), entry)
        return f"**{label}**" if _evidence(entry).in_full else label

    rows = []
    for chapter in paper.chapters:
        if entries := [claimed[item.id] for item in chapter.items if item.id in numbered and item.id in claimed]:
            rows.append([_link(chapter), " · ".join(map(number, entries))])
    return table(["Contents", "Results by number, in bold if proved in full"], rows) if rows else ""


def _overview(paper: Paper, layout: Layout) -> str:
    claimed, numbered = entries_by_item(layout.results.claims, paper), numbered_ids(paper)
    rows: list[charts.Row] = []
    for chapter in paper.chapters:
        standings = {
            item.id: _standing(claimed[item.id]) if item.id in claimed else "no verdict"
            for item in chapter.items
            if not item.reason and item.kind != "open-problem"
        }
        results = [(id.partition("-")[2][:6], standing) for id, standing in standings.items() if id in numbered]
        others = [standing for id, standing in standings.items() if id not in numbered]
        rows.append((chapter.title.partition(":")[0][:14], results, others))
    return layout.figure("overview", charts.overview(paper.title, rows), f"{paper.title}, a cell for each result")


def _tally(entries: Sequence[Entry]) -> list[int]:
    verdicts = Counter[str](entry.verdict for entry in entries)
    return [verdicts[verdict] for verdict in _VERDICTS]


def _paper_blocks(paper: Paper, layout: Layout) -> list[str]:
    entries = layout.results.claims
    claimed, numbered = entries_by_item(entries, paper), numbered_ids(paper)
    blocks = [f"## {text(paper.title)}", text(paper.citation)]
    if numbered:
        in_full = [_evidence(claimed[id]) for id in numbered if id in claimed and _evidence(claimed[id]).in_full]
        by_lean = sum(map(layout.is_checked_by_lean, in_full))
        headline = f"{len(in_full)} of the {len(numbered)}, or their corrections, are proved in full."
        headline += f" Lean {text(layout.lean.lean)} has checked the goals of {by_lean} of those." * bool(by_lean)
        blocks += ["### Numbered results", headline * bool(in_full), _numbered_table(paper, claimed, numbered)]
        blocks += [_contents(paper, claimed, numbered, layout)]
        blocks += ["### Tables, figures, remarks and running text"]
    rows = []
    for chapter in paper.chapters:
        items = [item for item in chapter.items if item.id not in numbered]
        silent = sum(bool(item.reason) for item in items)
        rows.append([_link(chapter), *_tally([claimed[i.id] for i in items if i.id in claimed]), silent, len(items)])
    blocks.append(_with_total(["Chapter", *map(str.capitalize, _VERDICTS), "Assert nothing", "Items"], rows))
    size = sum(len(chapter.items) for chapter in paper.chapters)
    if missing := unclaimed(entries, paper):
        named = ", ".join(text(title(id)) for id in missing[:10]) + (", …" if len(missing) > 10 else ".")
        return [*blocks, f"**{len(missing)} of the {size} items of the inventory had no claim in this run:** {named}"]
    return [*blocks, f"Each of the {size} items of the inventory has a verdict, or a reason why it asserts nothing."]


def _numbered_table(paper: Paper, claimed: dict[str, Entry], numbered: set[str]) -> str:
    rows = []
    for chapter in paper.chapters:
        ids = [item.id for item in chapter.items if item.id in numbered]
        standings = Counter(_standing(claimed[id]) if id in claimed else "no verdict" for id in ids)
        if ids:
            rows.append([_link(chapter), *(standings[standing] for standing in charts.STANDINGS), len(ids)])
    return _with_total(["Chapter", *map(str.capitalize, charts.STANDINGS), "Results"], rows)


def _link(chapter: Chapter) -> str:
    return link(text(chapter.title), f"{chapter.page}.md")


def _with_total(headings: list[str], rows: Sequence[Sequence[object]]) -> str:
    totals = [sum(int(str(row[column])) for row in rows) for column in range(1, len(headings))]
    return table(headings, [*rows, ["**Total**", *totals]])
