"""From the outcomes of tests to one verdict for each claim."""

from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import NamedTuple, get_args

import msgspec

from pam.harness.declaring.inventory import LOOSE, OPEN
from pam.harness.evidence.records import Manifest, Outcome, Part
from pam.harness.evidence.results import Correction, Entry, Erratum, Failure, Kind, Paper, Verdict
from pam.harness.evidence.totals import evidence_of


class Judgement(NamedTuple):
    entries: list[Entry]
    #: The entries that make the run fail.
    red: list[Entry]
    #: Mistakes in how the claims are declared.
    errors: list[str]


def judge(manifest: Manifest, outcomes: Mapping[str, Outcome], not_run: str = "not run") -> Judgement:
    claims: dict[tuple[str, str], list[Part]] = {}
    for part in manifest.parts:
        claims.setdefault((part.source, part.id), []).append(part)
    places = {
        (paper.name, item.id): (chapter.id, position)
        for paper in manifest.papers
        for position, (chapter, item) in enumerate((c, item) for c in paper.chapters for item in c.items)
    }

    def outcome(part: Part) -> Outcome:
        missing = Outcome("incomplete", not_run) if part.selected else Outcome("omitted", "deselected")
        return outcomes.get(part.test, missing)

    def order(key: tuple[str, str]) -> tuple[object, ...]:
        source, first = key[0], claims[key][0].location
        return source != "thesis", source, places.get(key, ("", 1 << 30))[1], first.file, first.line, key[1]

    judgement = Judgement([], [], [*manifest.errors, *_clashes(claims), *_unlisted(claims, manifest.papers)])
    for key in sorted(claims, key=order):
        parts = [(part, outcome(part)) for part in claims[key]]
        entry = _entry(parts)
        entry.chapter = places[key][0] if key in places else None
        judgement.entries.append(entry)
        if any(result.status in ("refuted", "incomplete") for _, result in parts):
            judgement.red.append(entry)
        elif any(_lacks_its_proof([test for test in parts if test[0].corrects == side]) for side in (False, True)):
            entry.reason = "it is declared with proved=True, but is not proved"
            judgement.red.append(entry)
    return judgement


def _lacks_its_proof(tests: list[tuple[Part, Outcome]]) -> bool:
    is_due = any(part.proved for part, _ in tests) and all(outcome.tried_proofs for _, outcome in tests)
    return is_due and not evidence_of(tests).proved


def _verdict(outcomes: list[Outcome]) -> tuple[Verdict, str]:
    if any(outcome.status == "refuted" for outcome in outcomes):
        return "failed", ""
    unfinished = [o for o in outcomes if o.status == "incomplete"] + [o for o in outcomes if o.status == "omitted"]
    if unfinished or not outcomes:
        return "incomplete", unfinished[0].reason if unfinished else "only its correction was collected"
    return "failed" if any(outcome.status == "pinned" for outcome in outcomes) else "verified", ""


def _entry(parts: list[tuple[Part, Outcome]]) -> Entry:
    own = [(part, outcome) for part, outcome in parts if not part.corrects]
    fixes = [(part, outcome) for part, outcome in parts if part.corrects]
    first = (own or fixes)[0][0]
    verdict, reason = _verdict([outcome for _, outcome in own])
    # A failure that no erratum expects is the news, so it goes first.
    failing = sorted((o for _, o in own if o.failure), key=lambda o: (o.status != "refuted", _size(o.failure)))
    failures = [outcome.failure for outcome in failing if outcome.failure]
    evidence = evidence_of(own)
    # The claim of an open problem tests only a part of it, so a proof does not close it.
    is_open = first.source == OPEN and (not evidence.in_full or first.id.startswith("open-problem"))
    notes = [note for part, outcome in parts for note in (*part.notes, *outcome.notes)]
    slips = [slip for part, outcome in parts for slip in (*part.slips, *outcome.slips)]
    entry = Entry(
        id=first.id,
        source=first.source,
        statement=first.statement,
        verdict="open" if verdict == "verified" and is_open else verdict,
        reason=reason,
        evidence=evidence,
        counterexample=failures[0].at if failures else None,
        failures=failures,
        notes=list(dict.fromkeys(notes)),
        slips=list(dict.fromkeys(slips)) or msgspec.UNSET,
        atlas={name: cells for _, outcome in own for name, cells in outcome.atlas.items()} or msgspec.UNSET,
        ratios={name: ratios for _, outcome in own for name, ratios in outcome.ratios.items()} or msgspec.UNSET,
        known=first.known,
        location=first.location,
    )
    if pins := [part.erratum for part, _ in own if part.erratum]:
        kind = min((pin.kind for pin in pins), key=get_args(Kind).index)
        entry.erratum = Erratum(kind, explanation=" ".join(dict.fromkeys(pin.explanation for pin in pins)))
        if fixes:
            fix = fixes[0][0]
            fix_verdict, why = _verdict([outcome for _, outcome in fixes])
            entry.erratum.correction = Correction(fix.statement, fix_verdict, evidence_of(fixes), fix.location)
            if fix_verdict != "verified" and not entry.reason:
                entry.reason = "the correction fails" if fix_verdict == "failed" else f"the correction: {why}"
    return entry


def _size(failure: Failure | None) -> tuple[int, ...]:
    at = failure.at if failure else {}
    word = at.get("word", "")
    return len(word.split()) if " " in word else len(word), int(at["n"]) if at.get("n", "").isdigit() else 0


def _clashes(claims: Mapping[tuple[str, str], list[Part]]) -> Iterator[str]:
    by_id: dict[str, list[list[Part]]] = {}
    for (_, id), parts in claims.items():
        by_id.setdefault(id, []).append(parts)
        files = _files(parts)
        statements = {(part.corrects, part.statement) for part in parts}
        has_erratum, has_correction = any(p.erratum for p in parts), any(p.corrects for p in parts)
        if " and " in files or len(statements) > len({corrects for corrects, _ in statements}):
            yield f"two different claims have the id {id!r}, in {files}"
        elif has_erratum and not has_correction and all(part.selected for part in parts):
            yield f"the erratum of {id!r} has no @correction, in {files}"
        elif has_correction and not has_erratum:
            yield f"the correction of {id!r} has no claim with an @erratum, in {files}"
    # Two papers may each have a theorem-1.1; a claim outside any paper needs an id of its own.
    for id, groups in by_id.items():
        for one, other in combinations(groups, 2):
            if {one[0].source, other[0].source} & {OPEN, LOOSE}:
                yield f"two different claims have the id {id!r}, in {_files(one + other)}"


def _unlisted(claims: Mapping[tuple[str, str], list[Part]], papers: list[Paper]) -> Iterator[str]:
    for paper in papers:
        items = {item.id: item for chapter in paper.chapters for item in chapter.items}
        for (source, id), parts in claims.items():
            if source == paper.name and id not in items:
                yield f"{id!r}, in {_files(parts)}, is in no inventory.toml of the paper {paper.name}"
            elif source == paper.name and items[id].reason:
                yield f"{id!r}, in {_files(parts)}, has a claim, but its inventory.toml says that it asserts nothing"


def _files(parts: list[Part]) -> str:
    return " and ".join(sorted({part.location.file for part in parts}))


def entries_by_item(entries: list[Entry], paper: Paper) -> dict[str, Entry]:
    """The entry for each item of the paper that has one. Its open problems are claimed under open/."""
    listed = {item.id for chapter in paper.chapters for item in chapter.items}
    return {entry.id: entry for entry in entries if entry.source in (paper.name, OPEN) and entry.id in listed}


def unclaimed(entries: list[Entry], paper: Paper) -> list[str]:
    """The items with neither a claim nor a reason."""
    claimed = entries_by_item(entries, paper)
    return [i.id for chapter in paper.chapters for i in chapter.items if not i.reason and i.id not in claimed]
