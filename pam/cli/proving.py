"""The subcommands prove and check."""

from pathlib import Path
from typing import Annotated

import typer

from pam.cli.arguments import On, Sigma, avoiding, sortable
from pam.cli.output import emit, note, progress
from pam.errors import InputError, PamError


def prove(
    sigma: Sigma,
    patterns: Annotated[list[str], typer.Argument(metavar="PATTERNS", help="Such as 1324 2314, or 2314 mu.")],
    on: On = "permutations",
    certificate: Annotated[Path | None, typer.Option(metavar="FILE", help="Replay it, or write it.")] = None,
    thorough: Annotated[bool, typer.Option("--thorough", help="Search for minutes, not seconds.")] = False,
) -> None:
    """Try to prove that Sort(SIGMA) = Av(PATTERNS) for every n.

    Exits with 0 for a proof, and with 1 for a counterexample or for neither.

    Example: pam prove 132,231 1324 2314
    """
    from pam.harness.bounds import dice
    from pam.harness.bounds.depth import Depth
    from pam.harness.check import Check
    from pam.harness.evidence.failures import Inconclusive, Refuted, describe
    from pam.proof.prover import Prover

    one, other = sortable([sigma], on), avoiding(patterns, on)
    if certificate and certificate.exists() and not certificate.is_file():
        raise InputError(f"{certificate} is not a plain file, so it cannot hold a certificate")
    prover = Prover(certificate, thorough)
    check = Check(Depth(), prover=prover)
    try:
        with progress(f"comparing {one} with {other}"), dice.leaving_no_folder():
            check.same_set(one, other)
    except Refuted as refuted:
        refuted.failure.repeat = ""
        emit(f"False. Counterexample: {describe(refuted.failure)}")
        raise typer.Exit(1) from None
    except Inconclusive as stop:
        raise PamError(str(stop)) from None
    scope = check.inquiry.ledger.calls[-1].scope
    for remark in prover.remarks:
        note(f"note: {remark}".replace("--pam-proofs search", "--thorough"))
    if not scope.proved:
        more = "" if thorough else "; --thorough looks further"
        emit(f"{one} = {other} is verified up to n = {scope.up_to}. No proof was found{more}.")
        raise typer.Exit(1)
    emit(f"{one} = {other} is proved for every n.")
    prover.add_to_file()


def check(certificate: Annotated[Path, typer.Argument(metavar="CERTIFICATE", help="A certificate file.")]) -> None:
    """Replay a certificate file by itself, and print each statement that it proves.

    It needs no claim, solver or compiled code. Exits with 1 if the kernel refuses a proof, or if there is none.

    Example: pam check conjectures/thesis/chapter_5/certificates/5_1_characterization/characterization.json
    """
    from pam.proof import store
    from pam.proof.kernel import Refused

    contents = store.read(certificate)
    try:
        theorems = list(store.replay(contents.proofs))
    except Refused as error:
        note(f"{certificate} proves nothing, since {error}")
        raise typer.Exit(1) from None
    for theorem in theorems:
        emit(f"Proved. {store.written(theorem.goal)}")
    if contents.unstated:
        note(f"{certificate} has proofs of format 1, which do not state their goals: a run of their claim adds them")
    elif not theorems:
        note(f"{certificate} holds no proof")
    if contents.unstated or not theorems:
        raise typer.Exit(1)
