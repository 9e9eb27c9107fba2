"""Results to standard output; progress and notes to standard error."""

import codecs
import csv
import io
import sys
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import typer

from pam.durations import WORKING_DAY, about

_SPELLED = {
    "≥": ">=", "≤": "<=", "≠": "!=", "≈": "~", "−": "-", "–": "-", "…": "...", "·": "*", "√": "sqrt", "∩": "&",
    "∪": "|", "∖": "\\", "⊆": "<=", "∅": "{}", "⊕": "(+)", "⊖": "(-)", "\u0304": "'", "\u0302": "^", "′": "'",
}  # fmt: skip
#: A job that should take more seconds than this says so.
_WORTH_A_NOTE = 120


def spell_out_symbols() -> None:
    """Where the terminal's encoding lacks a symbol, write it in ASCII."""

    def spelled(error: UnicodeError) -> tuple[str, int]:
        if not isinstance(error, UnicodeEncodeError):
            raise error
        return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end

    codecs.register_error("pam-spelled", spelled)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="pam-spelled")


def _in_ascii(symbol: str) -> str:
    name = unicodedata.name(symbol, "")
    if name.startswith("GREEK"):
        letter = name.split()[-1]
        return letter.capitalize() if "CAPITAL" in name else letter.lower()
    mark = "^" if "SUPERSCRIPT" in name else "_" if "SUBSCRIPT" in name else ""
    plain = unicodedata.normalize("NFKD", symbol).encode("ascii", "ignore").decode()
    return _SPELLED.get(symbol) or mark + (plain or "?")


def warn_if_long(seconds: float) -> None:
    if seconds > WORKING_DAY:
        note(f"note: this cannot finish in a working day: it would take {about(seconds)}. Ctrl-C stops it")
    elif seconds > _WORTH_A_NOTE:
        note(f"note: this may take {about(seconds)} of one core")


def note(message: str) -> None:
    print(" ".join(message.splitlines()), file=sys.stderr, flush=True)


def emit(text: object, encoding: str | None = None) -> None:
    if encoding and isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=encoding)
    try:
        print(text, flush=True)
    except BrokenPipeError:
        raise Closed from None


class Closed(Exception):
    """The reader of standard output has gone. Typer would turn a BrokenPipeError into a failure."""


@contextmanager
def progress(first: str) -> Iterator[Callable[[str], None]]:
    """A function that says what is under way: beside a spinner on a terminal, and otherwise to nobody."""
    if not sys.stderr.isatty():
        yield lambda status: None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TextColumn("{task.description}", markup=False), TimeElapsedColumn()
    with Progress(
        *columns, console=Console(stderr=True, soft_wrap=True), transient=True, redirect_stdout=sys.stdout.isatty()
    ) as bar:
        task = bar.add_task(first)
        yield lambda status: bar.update(task, description=status)


def emit_table(headings: Sequence[str], rows: Sequence[Sequence[object]], format: str) -> None:
    """`format` is text, csv or latex."""
    if format == "csv":
        csv.writer(sys.stdout, lineterminator="\n").writerows([headings, *rows])
        return
    from tabulate import tabulate

    table = tabulate(rows, headings, "latex" if format == "latex" else "simple", disable_numparse=True)
    emit(table.replace("Σ", r"$\Sigma$").replace("…", r"\dots{}") if format == "latex" else table)


def choice(value: str, *allowed: str) -> str:
    if (chosen := value.strip().lower()) not in allowed:
        raise typer.BadParameter(f"choose from {', '.join(allowed)}", param_hint="--format")
    return chosen
