"""The file that holds the certificates of one test. docs/proofs.md gives the formats."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import msgspec
from msgspec import Struct

from pam.errors import InputError
from pam.files import read_text, replace_files
from pam.logic.reading import read_statement
from pam.logic.writing import write_statement
from pam.proof.counting_goals import OPENING, read_counting_goal, write_counting_goal
from pam.proof.kernel import Certificate, CountingGoal, Goal, Refused, Solution, Theorem, check

FORMAT = 3
_LARGEST = 8 << 20
AnyGoal = Goal | CountingGoal


class Task(NamedTuple):
    """A goal, with the lemmas that its proof may use."""

    goal: AnyGoal
    lemmas: tuple[AnyGoal, ...] = ()


#: A lemma comes before its uses. None records a search that found nothing, so that no later run repeats it.
Proofs = dict[Task, Certificate | Solution | None]


@dataclass
class Contents:
    proofs: Proofs = field(default_factory=dict)
    #: Certificates of format 1, by a hash of their goal. One fits whichever goal the kernel accepts it for.
    unstated: dict[str, Certificate] = field(default_factory=dict)
    #: The words from which each goal was read.
    wording: dict[AnyGoal, str] = field(default_factory=dict, compare=False)


class NewerFormat(InputError):
    """A later pam wrote the file."""


class _Header(Struct):
    format: int


class _Format1(_Header):
    proofs: dict[str, Certificate | None]


class _Entry(Struct, forbid_unknown_fields=True, omit_defaults=True, kw_only=True):
    goal: str
    uses: list[int] = []
    certificate: Certificate | Solution | None


class _Stated(_Header, forbid_unknown_fields=True):
    """Format 2; and format 3, in which a refutation may be by induction."""

    proofs: list[_Entry]
    unstated: dict[str, Certificate] = {}


def in_words(goal: AnyGoal) -> str:
    if isinstance(goal, CountingGoal):
        return write_counting_goal(goal)
    return write_statement(goal.family, goal.statement, goal.hypothesis)


def written(goal: AnyGoal) -> str:
    """The goal in words that read back as the same goal, or this raises InputError."""
    text = in_words(goal)
    if _goal(text) != goal:
        raise InputError("the goal has no written form")
    return text


def _goal(text: str) -> AnyGoal:
    return read_counting_goal(text) if text.startswith(OPENING) else Goal(*read_statement(text))


def place_for(claims: Path, test: str) -> Path:
    """Where the certificates of a test in that file are kept."""
    return claims.with_name("certificates") / claims.stem.removeprefix("test_") / f"{test}.json"


def load(path: Path) -> Contents:
    """What the file holds. It raises InputError with a reason that begins "it"."""
    if not path.exists():
        return Contents()
    if not path.is_file():
        raise InputError("it is not a plain file")
    if path.stat().st_size > _LARGEST:
        raise InputError(f"it is larger than {_LARGEST >> 20} MB")
    try:
        return _decode(read_text(path).strip())
    except NewerFormat:
        raise
    except (msgspec.DecodeError, RecursionError, InputError) as error:
        raise InputError(f"it is damaged ({error})") from None


def read(path: Path) -> Contents:
    """What a file that someone has named holds. It has to be there."""
    if not path.exists():
        raise InputError(f"there is no file {path}")
    try:
        return load(path)
    except InputError as error:
        raise InputError(f"cannot use {path}, since {error}") from None


def _decode(text: str) -> Contents:
    if not text:
        return Contents()
    format = msgspec.json.decode(text, type=_Header).format
    if format > FORMAT:
        raise NewerFormat(f"it has format {format}, and this pam reads up to {FORMAT}")
    if format == 1:
        named = msgspec.json.decode(text, type=_Format1).proofs
        return Contents(unstated={name: cases for name, cases in named.items() if cases is not None})
    if format not in (2, 3):
        raise InputError(f"there is no format {format}")
    file = msgspec.json.decode(text, type=_Stated)
    goals: list[AnyGoal] = []
    proofs: Proofs = {}
    for entry in file.proofs:
        if not all(0 <= number < len(goals) for number in entry.uses):
            raise InputError("a proof uses a lemma that does not come before it")
        lemmas = tuple(goals[number] for number in entry.uses)
        goals.append(_goal(entry.goal))
        proofs[Task(goals[-1], lemmas)] = entry.certificate
    wording = {goal: " ".join(entry.goal.split()) for goal, entry in zip(goals, file.proofs, strict=True)}
    return Contents(proofs, file.unstated, wording)


def save(path: Path, contents: Contents) -> None:
    """Write each goal on a line, with its certificate on the next."""
    goals = [task.goal for task in contents.proofs]
    lines = []
    for (goal, lemmas), proof in contents.proofs.items():
        entry = _Entry(goal=written(goal), uses=[goals.index(lemma) for lemma in lemmas], certificate=proof)
        lines.append(msgspec.json.encode(entry).replace(b',"certificate":', b',\n "certificate":'))
    unstated = b',"unstated":' + msgspec.json.encode(contents.unstated) if contents.unstated else b""
    # The earlier format wherever it will do, so that an earlier pam can check the file too.
    format = 3 if any(map(is_by_induction, contents.proofs.values())) else 2
    replace_files({path: [b'{"format":%d,"proofs":[\n' % format, b",\n".join(lines), b"\n]", unstated, b"}\n"]})


def is_by_induction(certificate: Certificate | Solution | None) -> bool:
    return isinstance(certificate, list) and any(refutation.by_induction for refutation in certificate)


def replay(proofs: Proofs) -> Iterator[Theorem]:
    """The theorem of each certificate in turn. Raises Refused at one that is wrong."""
    theorems: dict[AnyGoal, Theorem] = {}
    for (goal, lemmas), certificate in proofs.items():
        if certificate is None:
            continue
        if not all(lemma in theorems for lemma in lemmas):
            raise Refused("it uses a lemma that is not proved")
        theorems[goal] = check(goal, certificate, [theorems[lemma] for lemma in lemmas])
        yield theorems[goal]


def results_in(proofs: Proofs) -> list[AnyGoal]:
    """The goals that are proved, other than the lemmas of later ones."""
    proved = [task for task, certificate in proofs.items() if certificate is not None]
    lemmas = {lemma for task in proved for lemma in task.lemmas}
    return list(dict.fromkeys(task.goal for task in proved if task.goal not in lemmas))
