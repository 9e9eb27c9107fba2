"""The subcommand guess."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pam.cli.arguments import Avoid, On, chosen_set
from pam.cli.checking import claim_id
from pam.cli.output import choice, emit, note, progress, warn_if_long
from pam.cli.terms import read_terms
from pam.counting.job import Job
from pam.errors import InputError, PamError
from pam.files import create_file

if TYPE_CHECKING:
    from pam.asking.findings import Findings

_MOST_TERMS = 2_000
#: How much longer it takes to work out the statistics of a word than to list it.
_STATISTICS_COST = 30


def guess(
    sigma: Annotated[list[str] | None, typer.Argument(metavar="[SIGMA]", help="A machine, such as 132.")] = None,
    n: Annotated[int | None, typer.Option("-n", metavar="N", help="How many terms to use.")] = None,
    avoid: Avoid = None,
    on: On = "permutations",
    terms: Annotated[str | None, typer.Option(metavar="LIST|FILE", help="Terms, in place of a machine.")] = None,
    offset: Annotated[int | None, typer.Option(metavar="N", help="The index of the first term; by default 1.")] = None,
    write: Annotated[Path | None, typer.Option(metavar="FILE", help="Save the guess as a conjecture file.")] = None,
    format: Annotated[str, typer.Option(metavar="FORMAT", help="text or latex.")] = "text",
) -> None:
    """Guess formulas for the counts of a machine or a class, or for any terms.

    Looks for a known sequence, a generating function, a recurrence, and a basis or mesh patterns.
    Without -n it counts for some seconds. A fit needs five terms beyond those that determine it.

    Example: pam guess 132 --write conjectures/test_132.py
    """
    format = choice(format, "text", "latex")
    if bool(sigma or avoid) == (terms is not None):
        raise InputError("give either a machine, as in `pam guess 132`, or --avoid, or --terms with its list in quotes")
    if n is not None and n < 1:
        raise InputError(f"n must be 1 or more, not {n}")
    if write and write.suffix != ".py":
        raise InputError(f"a conjecture file's name ends in .py, unlike {write}")
    if write and write.exists():
        raise InputError(f"cannot write {write}: it exists already; choose another name")
    id = claim_id(write.name) if write else ""
    words = chosen_set(sigma, avoid, on) if terms is None else None

    from pam.asking.conjecture_files import conjecture_file
    from pam.asking.findings import Findings, findings_about
    from pam.discovery import sequences

    if words is not None:
        if n is not None:
            warn_if_long(Job(words, n).seconds)
        with progress(f"counting {words}") as show:
            found = findings_about(words, n, show)
    else:
        given, first = read_terms(terms or "", n or _MOST_TERMS)
        given, later = given[: sequences.MAX_TERMS], given[sequences.MAX_TERMS :]
        if later:
            note(f"note: fitting the first {sequences.MAX_TERMS} terms, and checking on the other {len(later)}")
        start = next(index for index in (offset, first, 1) if index is not None)
        found = Findings(sequences.guess(given, start, later))
    emit(found.latex() if format == "latex" else found)
    if write and (found.fits.found_any or found.shape):
        create_file(write, conjecture_file(id, found))
        _keep_proof(found, write)
        note(f"Wrote {write}. Check it with: pam verify {write}")
    elif write:
        note(f"Nothing was found, so {write} was not written.")


def _keep_proof(found: "Findings", claims: Path) -> None:
    """A run of the claims searches for less long than a guess does."""
    from pam.proof import store

    path = store.place_for(claims, "description" if found.shape and found.shape.witness else "basis")
    if found.proofs and not path.exists():
        store.save(path, store.Contents(found.proofs))


def match(
    sigma: Annotated[list[str] | None, typer.Argument(metavar="SIGMA [SIGMA]", help="One machine, or two.")] = None,
    avoid: Avoid = None,
    on: On = "permutations",
    n: Annotated[int, typer.Option("-n", metavar="N", min=1, help="The last length to compare.")] = 7,
) -> None:
    """Find the statistics, and the pairs of them, that have one distribution on two sets.

    The sets are those of two machines, or of a machine and --avoid.

    Example: pam match 231 --avoid 4123,31524
    """
    from pam.counting.job import listing_seconds
    from pam.discovery.statistics import equidistributed

    sets = [chosen_set([one], None, on) for one in sigma or ()] + ([chosen_set(None, avoid, on)] if avoid else [])
    if len(sets) != 2:
        raise InputError("give two sets: two machines, as in `pam match 132 213,231`, or one machine and --avoid")
    one, other = sets
    warn_if_long(_STATISTICS_COST * sum(listing_seconds(words, n) for words in sets))
    with progress(f"comparing {one} with {other}"):
        if length := next((k for k in range(1, n + 1) if one.count(k) != other.count(k)), None):
            raise PamError(
                f"{one} has {one.count(length)} words of length {length}, and {other} has {other.count(length)}"
            )
        matches = equidistributed(one, other, n)
    emit(f"On {one} and on {other}, up to n = {n}{':' if matches else ', no statistics have one distribution.'}")
    for found in matches:
        emit(f"  {found}")
