"""The subcommand prove."""

from pathlib import Path
from typing import Annotated

import typer

from pam.cli.arguments import On, Sigma, avoiding, sortable
from pam.cli.output import emit, note, progress
from pam.errors import PamError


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
    from pam.harness.bounds.depth import Depth
    from pam.harness.check import Check
    from pam.harness.evidence.failures import Inconclusive, Refuted, describe
    from pam.proof.prover import Prover

    one, other = sortable([sigma], on), avoiding(patterns, on)
    prover = Prover(certificate, thorough)
    check = Check(Depth(), prover=prover)
    try:
        with progress(f"comparing {one} with {other}"):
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
    given = "".join(f", given {assumption}" for assumption in scope.rests_on or ())
    emit(f"{one} = {other} is proved for every n{given}.")
    prover.add_to_file()
