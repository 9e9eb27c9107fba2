"""The results of a run, and their file format. docs/results-format.md describes each field."""

from pathlib import Path
from typing import Annotated, Literal

import msgspec
from msgspec import UNSET, Meta, Struct, UnsetType

from pam.errors import InputError
from pam.files import read_text

SCHEMA = 1
PAGE_NAME = r"\A[a-z0-9][a-z0-9.-]{0,80}\Z"

Verdict = Literal["verified", "failed", "open", "incomplete"]
Kind = Literal["false", "range", "misprint"]
Span = tuple[int, int]


class Scope(Struct):
    """What one check searched, in one family up to one bound; with `patterns`, for each σ of those lengths."""

    family: str
    up_to: int | None = None
    patterns: Span | None = None
    cases: int = 0
    premise_met: int = 0
    terms: int = 0
    random_cases: int = 0
    random_premise_met: int = 0
    random_lengths: Span | None = None
    # A field that came after the first release is absent unless it has a value, so stored files are written back whole.
    verb: str | UnsetType = UNSET
    #: What the statement calls n and σ, if not that.
    variable: str | UnsetType = UNSET
    pattern_name: str | UnsetType = UNSET
    #: Which of the claim's loops over σ made it, counted from 1.
    loop: int | UnsetType = UNSET
    #: For how many σ no word could meet the premise or contain the pattern.
    untested: int | UnsetType = UNSET
    #: What the claim calls its exact values or its witnesses, in a loop over every σ.
    what: str | UnsetType = UNSET
    #: Whether it is about a step of the paper's proof, and not about the statement.
    aside: bool | UnsetType = UNSET
    #: Whether it is the statement itself, which the other checks restate for a proof.
    as_printed: bool | UnsetType = UNSET
    proved: bool | UnsetType = UNSET
    #: Whether a proof covers all patterns longer than those that were proved one by one.
    every_pattern: bool | UnsetType = UNSET
    #: What the proof assumed besides the axioms. Only earlier releases wrote it.
    rests_on: list[str] | UnsetType = UNSET


class Location(Struct):
    file: str
    line: int
    linkable: bool = True


class Evidence(Struct):
    """`scopes` and `facts` are the record; the fields before them are totals."""

    exhaustive_up_to: int | None = None
    cases: int = 0
    premise_met: int = 0
    random_cases: int = 0
    exact: bool = False
    scopes: list[Scope] = []
    facts: int = 0
    plain: Literal["assert", "given"] | None = None
    proved: bool | UnsetType = UNSET
    #: All that stands between the proof and the statement.
    limits: list[str] | UnsetType = UNSET
    #: Whether it is proved with no limits. An earlier release recorded neither.
    in_full: bool | UnsetType = UNSET
    certificates: list[Location] | UnsetType = UNSET
    #: What the kernel accepted, lemmas aside, as written from its theorems; and how many more goals there are.
    goals: list[str] | UnsetType = UNSET
    more_goals: int | UnsetType = UNSET
    #: The values of the test's parameters and of its named loops.
    parameters: dict[str, list[str]] | UnsetType = UNSET
    #: What the claim calls its `facts`.
    fact_names: list[str] | UnsetType = UNSET


class Run(Struct):
    machine: str
    word: str
    moves: str


class Failure(Struct):
    at: dict[str, str]
    detail: str = ""
    runs: list[Run] = []
    parameters: str = ""
    repeat: str = ""


class Correction(Struct):
    statement: str
    verdict: Verdict
    evidence: Evidence = msgspec.field(default_factory=Evidence)
    location: Location | None = None


class Erratum(Struct):
    kind: Kind
    correction: Correction | None = None
    explanation: str = ""


class Entry(Struct, kw_only=True):
    id: str
    source: str = "conjectures"
    chapter: str | None = None
    statement: str
    verdict: Verdict
    reason: str = ""
    evidence: Evidence = msgspec.field(default_factory=Evidence)
    counterexample: dict[str, str] | None = None
    failures: list[Failure] = []
    erratum: Erratum | None = None
    notes: list[str] = []
    slips: list[str] | UnsetType = UNSET
    #: For each sequence to plot, the ratios of its terms from a(2)/a(1).
    ratios: dict[str, list[float]] | UnsetType = UNSET
    #: For each machine, what the claim puts in its row of the atlas.
    atlas: dict[str, dict[str, str]] | UnsetType = UNSET
    known: str = ""
    location: Location | None = None


class Item(Struct, forbid_unknown_fields=True):
    """Something that a paper states or shows. With a `reason`, it asserts nothing and has no claim."""

    id: str
    kind: str
    reason: str = ""
    #: Another item, if this one fails by the same mistake. The page of errata shows the two as one.
    same_mistake_as: str | UnsetType = UNSET


class Chapter(Struct, forbid_unknown_fields=True):
    id: str
    title: str
    page: Annotated[str, Meta(pattern=PAGE_NAME)]
    citation: str = ""
    items: list[Item] = []


class Drawn(Struct, forbid_unknown_fields=True, omit_defaults=True):
    """A Cayley-mesh pattern, or with `positions` or `values` a bivincular one."""

    word: str
    cells: list[tuple[int, int]] = []
    levels: list[tuple[int, int]] = []
    positions: list[int] = []
    values: list[int] = []


class Notation(Struct, forbid_unknown_fields=True, omit_defaults=True):
    """A symbol or a term of a paper. With `chapters`, it has this meaning only there."""

    symbol: Annotated[str, Meta(min_length=1)]
    meaning: str
    chapters: list[str] = []
    pattern: Drawn | None = None


class Paper(Struct, forbid_unknown_fields=True):
    name: Annotated[str, Meta(pattern=PAGE_NAME)]
    title: str
    citation: str = ""
    chapters: list[Chapter] = []
    notation: list[Notation] | UnsetType = UNSET


class Results(Struct, kw_only=True):
    schema: int = SCHEMA
    depth: str
    complete: bool
    command: str = ""
    #: Why the run is not complete.
    gaps: list[str] = []
    claims: list[Entry]
    papers: list[Paper] = []


class _Header(Struct):
    schema: int


def dump(results: Results) -> bytes:
    return msgspec.json.format(msgspec.json.encode(results), indent=1) + b"\n"


def load(path: Path) -> Results:
    text = read_text(path)
    try:
        schema = msgspec.json.decode(text, type=_Header).schema
        if schema > SCHEMA:
            raise InputError(f"{path} has schema {schema}, and this pam reads up to {SCHEMA}: upgrade pam")
        return msgspec.json.decode(text, type=Results)
    except (msgspec.DecodeError, RecursionError) as error:
        raise InputError(f"{path} is damaged, or is not a results file: {error}") from None
