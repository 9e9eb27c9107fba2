"""Results to standard output; progress and notes to standard error."""

import csv
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import typer


def note(message: str) -> None:
    print(" ".join(message.splitlines()), file=sys.stderr, flush=True)


def emit(text: object) -> None:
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
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=sys.stdout.isatty()) as bar:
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
