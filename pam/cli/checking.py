"""Subcommands about claims: verify, new and report."""

import re
from pathlib import Path
from typing import Annotated

import typer

from pam.cli.output import emit, note
from pam.errors import InputError, excerpt
from pam.files import create_file

_TEMPLATE = """from pam import Av, Sort, claim


@claim({id!r}, "The 12-machine sorts exactly the permutations that avoid 213.")
def test_conjecture(check):
    # Put your own statement above, and its check here. Other verbs: for_all, counts, subset, bijection, …
    check.same_set(Sort("12"), Av("213"))
"""


def verify(context: typer.Context) -> None:
    """Check claims and write their reports.

    Takes a result such as 6.12, or paths, and pytest's options. With no path, checks the claims that
    ship with pam, and those in ./conjectures if there is one.
    The options include --pam-depth quick|standard|deep, --pam-max-n N, --pam-report DIR,
    --pam-engine compiled|reference, --pam-seed N and --pam-timeout SECONDS.

    Example: pam verify conjectures/test_mine.py --pam-depth deep
    """
    from pam.cli.verify import run

    raise typer.Exit(run(context.args))


def claim_id(name: str) -> str:
    """The id for what the user calls a conjecture or its file."""
    id = re.sub(r"[\s_-]+", "-", name.strip().lower().removesuffix(".py").removeprefix("test_")).strip("-")
    if not re.fullmatch(r"\w[\w-]{0,79}", id):
        raise InputError(f"a conjecture's name has up to 80 letters, digits and hyphens, unlike {excerpt(name)}")
    return id


def new(name: Annotated[list[str], typer.Argument(metavar="NAME", help="Such as my-guess.")]) -> None:
    """Start a conjecture file in ./conjectures. It never overwrites one.

    Example: pam new my-guess
    """
    id = claim_id(" ".join(name))
    path = Path("conjectures") / f"test_{id.replace('-', '_')}.py"
    create_file(path, _TEMPLATE.format(id=id).replace("'", '"'))
    emit(path)
    note(f"Edit it, then run: pam verify {path}")


def report(
    results: Annotated[Path, typer.Argument(metavar="RESULTS.json", help="The results of a run.")],
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Where to write; by default beside it.")] = None,
) -> None:
    """Write the Markdown reports for a results file.

    Example: pam report reports/results.json
    """
    from pam.harness.evidence.results import load
    from pam.report.publish import publish

    folder = out or results.parent
    publish(load(results), folder, Path.cwd(), keep_results=True)
    emit(folder / "README.md")
