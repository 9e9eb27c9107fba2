"""What the pages share: where each claim is shown, links between them, figures, and the papers' notation."""

import hashlib
import re
from collections.abc import Iterable
from functools import cached_property

from pam.combinatorics import Bivincular, CayleyMesh, Pattern
from pam.combinatorics.families import FAMILIES
from pam.errors import InputError
from pam.export.lean.library import Record, digest
from pam.harness.evidence.results import Entry, Evidence, Location, Notation, Paper, Results
from pam.harness.evidence.verdicts import entries_by_item
from pam.report.markdown import link, table, text
from pam.report.phrases import evidence_phrases, facts_phrase, standing, title

GOALS, ATLAS = "goals.md", "atlas.md"
_KINDS = {family.name: family.kind for family in FAMILIES}
_SUBSCRIPTS = "₀-₉ₙₖᵢⱼₜᵤ"
#: More lines of evidence than this would push a row's statement out of sight, so they are folded.
_LONGEST_LIST = 9
_PICTURE_KEY = (
    "The dots of a picture are an occurrence. No other letter lies in a shaded square, or on a thick line, where it "
    "would repeat the value of a dot."
)


class Layout:
    """`root` leads from the pages to the folder that holds the claims."""

    def __init__(self, results: Results, root: str, lean: Record) -> None:
        self.lean = lean
        self.results = results
        self.root = root
        #: Each figure's file and picture.
        self.figures: dict[str, str] = {}
        self.banner = (
            "" if results.complete else f"> **This is a partial run.** {text('; '.join(results.gaps))}".strip()
        )
        self._papers = {paper.name: paper for paper in results.papers}
        self._pages: dict[tuple[str, str], str] = {}
        for paper in results.papers:
            claimed = entries_by_item(results.claims, paper)
            for chapter in paper.chapters:
                entries = [claimed[item.id] for item in chapter.items if item.id in claimed]
                self._pages |= {(entry.source, entry.id): f"{chapter.page}.md" for entry in entries}

    def is_in_a_paper(self, entry: Entry) -> bool:
        return (entry.source, entry.id) in self._pages

    def anchor(self, entry: Entry, prefix: str = "") -> str:
        """An anchor for the claim, if its id can be one."""
        name = _fragment(entry, prefix)
        return f'<a id="{name}"></a>' if name else ""

    def link_to(self, label: str, entry: Entry, page: str | None = None, prefix: str = "") -> str:
        """A link to the claim's row, or to its anchor on another page."""
        if page is None:
            own = ATLAS if entry.atlas else "open-problems.md"
            page = own if entry.source == "open" else self._pages.get((entry.source, entry.id))
        name = _fragment(entry, prefix)
        target = "conjectures.md" if page is None else page
        return link(label, f"{target}#{name}" if name else target) if name or target else label

    def erratum_link(self, label: str, entry: Entry) -> str:
        return self.link_to(label, entry, "errata.md", self.erratum_prefix(entry))

    def erratum_prefix(self, entry: Entry) -> str:
        """Two papers may each have a theorem-1.1."""
        return "" if entry.source == "thesis" else f"{entry.source}-"

    def source_link(self, location: Location | None, label: str = "check") -> str:
        if location is None:
            return ""
        if not location.linkable:
            return text(f"{location.file.rpartition('/')[2]}:{location.line}" if label == "check" else "")
        line = f"#L{location.line}" if label == "check" else ""
        return link(label, f"{self.root}/{location.file.lstrip('/')}{line}")

    def standing(self, evidence: Evidence) -> str:
        """How far a claim that holds is established, with links to its certificates."""
        headline = self.readable(standing(evidence))
        files = evidence.certificates or []
        labels = ["certificate"] if len(files) == 1 else [f"certificate {k}" for k in range(1, len(files) + 1)]
        goals = [link("goals", f"{GOALS}#{goals_anchor(evidence)}")] if evidence.goals else []
        links = ", ".join(filter(None, [*goals, *map(self.source_link, files, labels)]))
        by_lean = "; checked by Lean" * self.is_checked_by_lean(evidence)
        return f"**{text(headline[0].upper() + headline[1:])}{by_lean}**" + (f" ({links})" if links else "")

    def is_checked_by_lean(self, evidence: Evidence) -> bool:
        goals = evidence.goals or []
        return evidence.proved is True and bool(goals) and not evidence.more_goals and all(map(self.lean.has, goals))

    def evidence(self, evidence: Evidence, separator: str) -> str:
        """The same, and then each check."""
        phrases = [text(self.readable(phrase)) for phrase in evidence_phrases(evidence)]
        if len(phrases) > _LONGEST_LIST and not evidence.exact and separator == "<br>":
            phrases = [f"<details><summary>{len(phrases)} lines of evidence</summary>{'<br>'.join(phrases)}</details>"]
        if evidence.exact:
            return separator.join([f"**Exact** {text(self.readable(facts_phrase(evidence)))}", *phrases[:-1]])
        return separator.join([self.standing(evidence), *phrases])

    def figure(self, kind: str, picture: str, description: str) -> str:
        # Named by content, so that nothing a user wrote chooses a path.
        name = f"figures/{kind}-{hashlib.sha256(picture.encode()).hexdigest()[:12]}.svg"
        self.figures[name] = picture
        return "!" + link(text(description), name)

    @cached_property
    def _symbols(self) -> list[tuple[str, str]]:
        entries = [entry for paper in self.results.papers for entry in paper.notation or ()]
        return [(str(pattern), entry.symbol) for entry in entries if (pattern := _pattern_of(entry))]

    def readable(self, phrase: str) -> str:
        """What the harness wrote about sets, with the papers' symbols and without Python's keywords."""
        for pattern, symbol in self._symbols:
            phrase = phrase.replace(pattern, symbol)
        phrase = re.sub(
            rf"\b({'|'.join(_KINDS)})(?= with | under | ∩ | ∖ )", lambda name: f"the {_KINDS[name[1]]}", phrase
        )
        phrase = re.sub(r"(?:for )?family = (\w+(?:, [A-Z]\w+)*)", _on_families, phrase)
        return re.sub(rf", on=({'|'.join(_KINDS)})\)", lambda name: f") on {_KINDS[name[1]]}", phrase)

    def paper_of(self, entry: Entry) -> Paper | None:
        """The open problems speak as the thesis does."""
        return self._papers.get("thesis" if entry.source == "open" else entry.source)

    def notation(self, entries: Iterable[Entry], heading: str = "## Notation") -> list[str]:
        """A table of the symbols and terms that these claims use."""
        used: dict[int, Notation] = {}
        for entry in entries:
            paper = self.paper_of(entry)
            wording = self.readable(" ".join(_wording(entry)))
            for place, notation in enumerate(paper.notation or () if paper else ()):
                applies = not notation.chapters or entry.chapter in notation.chapters
                if applies and _occurs(notation.symbol, wording):
                    used[place] = notation
        rows = [self._notation_row(used[place]) for place in sorted(used)]
        key = [_PICTURE_KEY] if any(notation.pattern for notation in used.values()) else []
        return [heading, table(["Term", "Meaning"], rows), *key] if rows else []

    def _notation_row(self, notation: Notation) -> list[str]:
        meaning = text(notation.meaning)
        if pattern := _pattern_of(notation):
            meaning += "<br>" + self.figure("pattern", pattern._repr_svg_(), f"The pattern {notation.symbol}")
        chapters = f" (Chapter {text(', '.join(notation.chapters))})" if "".join(notation.chapters).isdigit() else ""
        return [text(notation.symbol) + chapters, meaning]


def goals_anchor(evidence: Evidence) -> str:
    """Named by the goals themselves, since a correction has no id."""
    return "goals-" + digest("\n".join(evidence.goals or ()))[:8]


def _on_families(names: re.Match[str]) -> str:
    return "on " + " and ".join(_KINDS.get(name, name) for name in names[1].split(", "))


def name(entry: Entry) -> str:
    return text(title(entry.id))


def _fragment(entry: Entry, prefix: str) -> str:
    is_plain = re.fullmatch(r"[A-Za-z][A-Za-z0-9.-]*", entry.id) and re.fullmatch(r"[a-z0-9.-]*", prefix)
    return prefix + entry.id if is_plain else ""


def _wording(entry: Entry) -> list[str]:
    parts = [entry.statement, entry.known, *entry.notes, *(failure.detail for failure in entry.failures)]
    parts += [value for values in (entry.evidence.parameters or {}).values() for value in values]
    if entry.erratum:
        parts += [entry.erratum.explanation, entry.erratum.correction.statement if entry.erratum.correction else ""]
    return parts


def _occurs(symbol: str, wording: str) -> bool:
    """As a word of its own, perhaps in the plural or with a subscript."""
    wording = wording.replace("ities", "ity").replace("maxima", "maximum")
    if symbol not in wording:
        return False
    before = "(?<![A-Za-z])" if symbol[:1].isascii() and symbol[:1].isalpha() else ""
    plural = "(?:e?s)?" if len(symbol) > 3 else ""
    after = f"{plural}(?![A-Za-z])" if symbol[-1:].isascii() and symbol[-1:].isalpha() else ""
    if len(symbol) == 1 and symbol.isascii():
        before, after = "(?<![A-Za-z'])", f"(?![A-Za-z_{_SUBSCRIPTS}]|\\(σ)"
    return re.search(before + re.escape(symbol) + after, wording) is not None


def _pattern_of(notation: Notation) -> Pattern | None:
    drawn = notation.pattern
    if drawn is None:
        return None
    try:
        if drawn.positions or drawn.values:
            return Bivincular(drawn.word, drawn.positions, drawn.values)
        return CayleyMesh(drawn.word, drawn.cells, drawn.levels)
    except InputError as error:
        raise InputError(f"the notation for {notation.symbol} has no valid pattern: {error}") from None
