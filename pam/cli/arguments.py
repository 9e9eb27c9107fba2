"""Arguments that several subcommands share."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from pam.cli.devices import names_a_device, read_device
from pam.cli.output import note
from pam.combinatorics import Family, Pattern, Permutations, Word
from pam.combinatorics.families import read_family
from pam.counting import Resources
from pam.errors import InputError, excerpt
from pam.sorting import Av, Machine, Sort
from pam.sorting.devices import Device
from pam.theory.named_patterns import MU, XI, ZETA

_SIGMA_HELP = "The patterns that the first stack avoids, such as 231, 123,132 or 1_23_; or a device, such as stack^3."
_NAMED = {"mu": MU, "μ": MU, "xi": XI, "ξ": XI, "zeta": ZETA, "ζ": ZETA}
_NAME = rf"(?i)\b(?:{'|'.join(_NAMED)})\b"

Sigma = Annotated[str, typer.Argument(metavar="SIGMA", help=_SIGMA_HELP)]
# Lists, so that 2 4 1 3 and 123 132 need no quotes.
Patterns = Annotated[list[str] | None, typer.Argument(metavar="SIGMA", help=_SIGMA_HELP)]
Avoid = Annotated[list[str] | None, typer.Option(metavar="PATTERNS", help="Take the class, and no machine.")]
Letters = Annotated[list[str], typer.Argument(metavar="WORD", help="Such as 2413, or 10 2 1 … with spaces.")]
Length = Annotated[int, typer.Option("-n", metavar="N", help="The length of the words.")]
On = Annotated[str, typer.Option(metavar="FAMILY", help="permutations, cayley, ascent, modified, rgf or inversion.")]
Checkpoint = Annotated[Path | None, typer.Option(metavar="DIR", help="Save progress here, and resume from it.")]
Memory = Annotated[str | None, typer.Option(metavar="SIZE", help="Cap the tables, as in 2G or 500M.")]
Method = Annotated[str | None, typer.Option(metavar="NAME", help="Force a method, such as forests or merging.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")]


def machine_on(sigma: str, on: str) -> tuple[Machine | Device, Family]:
    family = read_family(on)
    if names_a_device(sigma):
        return read_device(sigma), family
    machine = Machine(sigma)
    _note_repeats(machine.patterns, family)
    return machine, family


def _note_repeats(patterns: Sequence[Pattern], family: Family) -> None:
    for pattern in patterns:
        if family is Permutations and not pattern.word.is_permutation():
            note(f"note: {pattern} repeats a letter, so no permutation contains it; try --on cayley")


def _joined(arguments: list[str]) -> str:
    """Quotes keep the spaced letters of one pattern together, as in "1 3 2" "2 3 1"."""
    is_spaced = [bool(re.fullmatch(r"\s*[0-9]+(\s+[0-9]+)+\s*", argument)) for argument in arguments]
    return ("; " if any(is_spaced) else " ").join(arguments)


def _unwrapped(name: str, text: str, on: str) -> tuple[str, str]:
    """The patterns and the family of a set as pam prints it, such as Sort(21, on=Cayley)."""
    printed = re.fullmatch(rf"\s*{name}\((.+?)(?:,\s*on=(\w+))?\)\s*", text)
    return (printed[1], printed[2] or on) if printed else (text, on)


def sortable(sigma: list[str], on: str) -> Sort:
    machine, family = machine_on(*_unwrapped("Sort", _joined(sigma), on))
    return Sort(machine, on=family)


def avoiding(patterns: list[str], on: str) -> Av:
    """The thesis's mesh patterns have no notation but their names."""
    text, on = _unwrapped("Av", _joined(patterns), on)
    named = [_NAMED[name.lower()] for name in re.findall(_NAME, text)]
    rest = re.sub(_NAME, " ", text).strip(" ,;{}()") if named else text
    words = Av(named, [rest] if rest or not named else [], on=on)
    _note_repeats(words.patterns, words.family)
    return words


def chosen_set(sigma: list[str] | None, avoid: list[str] | None, on: str) -> Av | Sort:
    """What SIGMA sorts, or what avoids the patterns after --avoid, of which the shell may have made several words."""
    if avoid:
        return avoiding([*avoid, *(sigma or [])], on)
    if not sigma:
        raise InputError("give a machine such as 231, a device such as stack^3, or --avoid with its patterns")
    return sortable(sigma, on)


def member(family: Family, letters: list[str]) -> Word:
    return family.member(" ".join(letters))


def resources(checkpoint: Path | None, memory: str | None, scheduler: str | None) -> Resources:
    return Resources(checkpoint, None if memory is None else _bytes(memory), scheduler)


def _bytes(size: str) -> int:
    match = re.fullmatch(r"\s*([0-9]{1,15}(?:\.[0-9]+)?)\s*(?:([kmgt])i?)?b?\s*", size.lower())
    amount = int(float(match[1]) * 1024 ** " kmgt".index(match[2] or " ")) if match else 0
    if amount < 1 << 20:
        raise InputError(f"--memory takes a size of 1M or more with its unit, such as 2G, not {excerpt(size)}")
    return amount
