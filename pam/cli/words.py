"""Subcommands about one word: sort, preimages and plot."""

import signal
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from pam.cli.arguments import Letters, On, Sigma, avoiding, machine_on, member
from pam.cli.output import choice, emit, emit_table, note
from pam.combinatorics import Word
from pam.combinatorics.pattern_notation import read_patterns
from pam.errors import InputError, excerpt
from pam.files import replace_files
from pam.machine.passes import DeviceTrace
from pam.machine.trace import HEADINGS


def sort(
    sigma: Sigma,
    word: Letters,
    on: On = "permutations",
    svg: Annotated[Path | None, typer.Option(metavar="FILE", help="Also draw the run.")] = None,
    format: Annotated[str, typer.Option(metavar="FORMAT", help="text, csv or latex.")] = "text",
) -> None:
    """Show a machine's run on a word, move by move.

    Example: pam sort 231 2413
    """
    format = choice(format, "text", "csv", "latex")
    machine, family = machine_on(sigma, on)
    if svg and svg.suffix.lower() not in ("", ".svg"):
        raise InputError(f"the picture is SVG, so its file's name ends in .svg, unlike {svg}")
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # a compiled search on a long word never looks up
    trace = machine.trace(member(family, word))
    if svg:
        replace_files({svg: [trace._repr_svg_().encode()]})
    verdict = "sorted" if trace.is_sorted else "not sorted"
    if isinstance(trace, DeviceTrace):
        headings: Sequence[str] = trace.HEADINGS
        summary = f"{machine} outputs {trace.output}: {verdict}."
    else:
        headings = HEADINGS
        summary = f"The {machine}-stack outputs {trace.first_output}, and the second stack {trace.output}: {verdict}."
    emit_table(headings, trace.rows(len(trace.word) if format == "csv" else 30), format)
    if format == "text":
        emit(f"\n{summary}")
    else:
        note(summary)


def preimages(sigma: Sigma, word: Letters, on: On = "permutations") -> None:
    """List the words on which the first stack, or the device, outputs WORD.

    Example: pam preimages 231 1432
    """
    from pam.theory import fertility

    machine, family = machine_on(sigma, on)
    # Only on these two families is the output sure to be in the family as well.
    output = member(family, word) if family.key in ("permutations", "cayley") else Word(" ".join(word))
    found = 0
    for preimage in filter(family.holds, fertility.preimages(machine, output)):
        emit(preimage)
        found += 1
    note(f"fertility {found}")


def plot(
    word: Letters,
    mark: Annotated[str | None, typer.Option(metavar="PATTERN", help="Ring its first occurrence.")] = None,
    format: Annotated[str, typer.Option(metavar="FORMAT", help="svg or tikz.")] = "svg",
) -> None:
    """Draw the plot of a word, or of a mesh or vincular pattern, to standard output.

    Example: pam plot 25341 --mark 132 --format tikz
    """
    from pam import pictures

    draw = pictures.plot if choice(format, "svg", "tikz") == "svg" else pictures.tikz
    if not set("".join(word)).isdisjoint("(_") or "".join(word).isalpha():
        emit("\n".join(draw(one.word, (), one.shading) for one in avoiding([" ".join(word)], "permutations").patterns))
        return
    letters = Word(" ".join(word))
    marked: tuple[int, ...] | None = ()
    if mark is not None:
        marked = next((at for pattern in read_patterns(mark) for at in pattern.occurrences(letters)), None)
    if marked is None:
        raise InputError(f"{excerpt(letters)} avoids {mark}, so there is nothing to mark")
    emit(draw(letters, marked))
