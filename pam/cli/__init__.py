"""The `pam` command. Each subcommand imports what it needs, so that help and short runs start at once."""

import gc
import os
import sys
import warnings

import typer

from pam.cli import checking, counting, deriving, exporting, guessing, proving, results, words
from pam.cli.output import Closed, note, spell_out_symbols
from pam.errors import InputError, NotationNote, PamError

__all__ = ["main"]

app = typer.Typer(
    help="Run, count and check pattern-avoiding machines: a Σ-avoiding stack, then an increasing one.",
    epilog="Example: pam sort 231 2413",
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command(context_settings={"ignore_unknown_options": True, "allow_extra_args": True})(checking.verify)
app.command()(results.show)
app.command()(words.sort)
app.command()(counting.count)
app.command("list")(counting.list_words)
app.command()(words.preimages)
app.command()(words.plot)
app.command()(guessing.guess)
app.command()(guessing.match)
app.command()(proving.prove)
app.command()(deriving.derive)
app.command()(proving.check)
app.command()(exporting.export)
app.command()(counting.wilf)
app.command()(checking.new)
app.command()(checking.report)


def main() -> None:
    # Scanning Numba and SymPy for garbage, as they load and at exit, would take a third of a short run.
    gc.set_threshold(100_000)
    sys.set_int_max_str_digits(50_000)  # a count for n = 10,000 has more digits than Python would print
    status = _run(sys.argv[1:] or ["--help"])
    gc.freeze()
    sys.exit(status)


def _run(arguments: list[str]) -> int:
    spell_out_symbols()
    warnings.simplefilter("always", NotationNote)
    show = warnings.showwarning
    warnings.showwarning = lambda message, category, *rest, **more: (
        note(f"note: {message}") if category is NotationNote else show(message, category, *rest, **more)
    )
    try:
        status = app(arguments, prog_name="pam", standalone_mode=False)
        sys.stdout.flush()
        return status or 0
    except PamError as error:
        note(f"pam: {error}")
        return 2 if isinstance(error, InputError) else 1
    except MemoryError:
        note("pam: out of memory: try a smaller --memory, or a smaller n")
        return 1
    except (KeyboardInterrupt, typer.Abort):
        return 130
    except (Closed, BrokenPipeError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        note(f"pam: {error}")
        return 1
    except Exception as error:
        if not hasattr(error, "format_message"):  # Typer does not export the class of its usage errors
            raise
        note(f"pam: {' '.join(error.format_message().split())}")
        return 2
