"""What a worker tells the controller, as JSON: which tests carry claims, and how each one ended."""

from typing import Literal

from msgspec import Struct

from pam.harness.evidence.results import Failure, Kind, Location, Paper, Scope


class Pin(Struct):
    kind: Kind
    explanation: str
    pin: dict[str, str]


class Part(Struct):
    """One test of a claim, or of its correction."""

    #: What tells this test from all the others, which its node id may not.
    test: str
    node: str
    id: str
    statement: str
    source: str
    location: Location
    selected: bool
    corrects: bool = False
    notes: list[str] = []
    slips: list[str] = []
    known: str = ""
    erratum: Pin | None = None
    #: As in `claim`.
    proved: bool = False
    finite: bool = False
    argued: str = ""
    trivial: bool = False


class Manifest(Struct):
    parts: list[Part] = []
    papers: list[Paper] = []
    errors: list[str] = []
    #: The files that were looked through for claims, as in a `Location`.
    files: list[str] = []


class Call(Struct):
    """One call of a verb, or the calls that one loop made."""

    #: The places in the claim and its helpers that lead to it, innermost first.
    site: tuple[str, ...]
    scope: Scope
    #: How many values it settled exactly. If any, it searched nothing.
    facts: int = 0
    #: Whether those values are terms of a sequence, or were computed up to a bound.
    is_bounded: bool = False
    times: int = 1
    #: The site of the loop over every σ that it is in.
    sigma_loop: tuple[str, ...] = ()
    #: The names of the test's parameters and of the named loops that it is in; and the heads of the plain loops.
    parameters: list[str] = []
    loops: list[str] = []


class Outcome(Struct):
    #: `pinned` is the failure that an erratum expects; `omitted` is skipped or deselected on purpose.
    status: Literal["held", "pinned", "refuted", "incomplete", "omitted"]
    reason: str = ""
    calls: list[Call] = []
    plain: Literal["assert", "given"] | None = None
    parameters: dict[str, list[str]] = {}
    ratios: dict[str, list[float]] = {}
    atlas: dict[str, dict[str, str]] = {}
    certificate: Location | None = None
    #: As in `Evidence`.
    goals: list[str] = []
    more_goals: int = 0
    #: Whether proofs were looked for, and for no more patterns than usual.
    tried_proofs: bool = False
    #: Lines for the terminal alone: what pam took the checks to say, and notes on its files.
    understood: list[str] = []
    remarks: list[str] = []
    failure: Failure | None = None
    notes: list[str] = []
    slips: list[str] = []
