"""The subcommand derive."""

import json
from pathlib import Path
from typing import Annotated

import typer

from pam.cli.arguments import Sigma, sortable
from pam.cli.output import choice, emit, progress
from pam.errors import PamError


def derive(
    sigma: Sigma,
    format: Annotated[str, typer.Option(metavar="FORMAT", help="text, json or latex.")] = "text",
    certificate: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the proof, for pam check.")] = None,
) -> None:
    """Derive the functional equations of Sort(SIGMA), and prove an equation for its series.

    Exits with 1 if the machine is out of reach.

    Example: pam derive 231
    """
    from pam.asking.derivations import as_json, derivation_of
    from pam.proof.kernel import Refused
    from pam.proof.prover import Prover

    format = choice(format, "text", "json", "latex")
    words = sortable([sigma], "permutations")
    try:
        with progress(f"deriving the equation of {words}"):
            found = derivation_of(words)
    except Refused as error:
        if format == "json":
            emit(json.dumps({"sigma": str(words.machine), "proved": False, "equation": None, "reason": str(error)}))
        raise PamError(f"{words} is out of reach, since {error}; `pam guess` fits a formula to its counts") from None
    emit(as_json(found, str(words.machine)) if format == "json" else found.latex() if format == "latex" else found)
    if certificate:
        prover = Prover(certificate, thorough=True)
        prover.prove(found.goal)
        prover.add_to_file()
