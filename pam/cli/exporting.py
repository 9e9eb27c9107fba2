"""The subcommand export."""

from pathlib import Path
from typing import Annotated

import typer

from pam.cli.output import choice, emit, progress
from pam.errors import InputError, PamError


def export(
    certificate: Annotated[Path, typer.Argument(metavar="CERTIFICATE", help="A certificate file.")],
    format: Annotated[str, typer.Option(metavar="text|smt2|lean", help="For a reader, cvc5 or Lean 4.")] = "text",
) -> None:
    """Print the proofs of a certificate file: for a reader, or for a checker other than pam.

    Example: pam export proof.json --format lean > Proof.lean
    """
    format = choice(format, "text", "smt2", "lean")

    from pam.export import NotExportable
    from pam.export.lean.files import lean_file
    from pam.export.smt import smt_file
    from pam.export.text.files import text_file
    from pam.proof import store
    from pam.proof.kernel import Refused

    contents = store.read(certificate)
    proofs: store.Proofs = {task: proof for task, proof in contents.proofs.items() if proof is not None}
    if not proofs:
        cause = "its proofs have format 1, which does not state its goals" if contents.unstated else "it holds no proof"
        raise InputError(f"cannot export {certificate}, since {cause}")
    try:
        with progress(f"writing {certificate} as {format}"):
            list(store.replay(proofs))
            text = (
                lean_file({"Pam": proofs})
                if format == "lean"
                else (smt_file if format == "smt2" else text_file)(proofs)
            )
    except Refused as error:
        raise PamError(f"{certificate} proves nothing, since {error}") from None
    except NotExportable as error:
        raise InputError(f"{certificate} has {error}, which cannot be exported as {format}") from None
    # A checker reads UTF-8, whatever the terminal's encoding is.
    emit(text.rstrip(), encoding=None if format == "text" else "utf-8")
