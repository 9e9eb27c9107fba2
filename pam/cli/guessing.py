"""The subcommand guess."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pam.cli.arguments import Avoid, On, chosen_set
from pam.cli.checking import claim_id
from pam.cli.output import emit, note, progress, warn_if_long
from pam.cli.terms import read_terms
from pam.combinatorics import Word
from pam.counting.job import Job
from pam.errors import InputError
from pam.files import create_file
from pam.sorting import Av, Sort

if TYPE_CHECKING:
    from pam.algebra.relations import Equation

_MOST_TERMS = 2_000


def guess(
    sigma: Annotated[list[str] | None, typer.Argument(metavar="[SIGMA]", help="A machine, such as 132.")] = None,
    n: Annotated[int | None, typer.Option("-n", metavar="N", help="How many terms to use.")] = None,
    avoid: Avoid = None,
    on: On = "permutations",
    terms: Annotated[str | None, typer.Option(metavar="LIST|FILE", help="Terms, in place of a machine.")] = None,
    offset: Annotated[int | None, typer.Option(metavar="N", help="The index of the first term; by default 1.")] = None,
    write: Annotated[Path | None, typer.Option(metavar="FILE", help="Save the guess as a conjecture file.")] = None,
) -> None:
    """Guess formulas for the counts of a machine or a class, or for any terms.

    Looks for a known sequence, a generating function, a recurrence and a basis.
    Without -n it counts for some seconds. A fit needs five terms beyond those that determine it.

    Example: pam guess 132 --write conjectures/test_132.py
    """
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

    from pam.cli.findings import conjecture_file, describe
    from pam.discovery import sequences
    from pam.discovery.classes import guess_class

    is_proved = has_equation = False
    if words is not None:
        with progress(f"counting {words}") as show:
            if n is None:
                counts = sequences.affordable_counts(words, lambda length, term: show(f"n = {length}: {term}"))
            else:
                job = Job(words, n)
                warn_if_long(job.seconds)
                counts = list(job.terms(on_step=show))
            show("fitting")
            found = sequences.guess([1, *counts][: sequences.MAX_TERMS], 0)
            if found.equation:
                show("proving")
                has_equation = _is_proved_equation(words, found.equation.relation)
            shape = guess_class(words) if isinstance(words, Sort) else None
            if shape and not shape.witness:
                show("proving")
                is_proved = _is_proved(words, shape.basis)
    else:
        given, first = read_terms(terms or "", n or _MOST_TERMS)
        given, later = given[: sequences.MAX_TERMS], given[sequences.MAX_TERMS :]
        if later:
            note(f"note: fitting the first {sequences.MAX_TERMS} terms, and checking on the other {len(later)}")
        start = next(index for index in (offset, first, 1) if index is not None)
        found, shape = sequences.guess(given, start, later), None
    emit("\n".join(describe(found, shape, words, is_proved, has_equation)))
    if write and (found.found_any or shape):
        create_file(write, conjecture_file(id, found, shape, words))
        note(f"Wrote {write}. Check it with: pam verify {write}")
    elif write:
        note(f"Nothing was found, so {write} was not written.")


def _is_proved(words: Av | Sort, basis: list[Word]) -> bool:
    from pam.harness.checking.statements import equality
    from pam.proof.kernel import Theorem
    from pam.proof.prover import Prover

    goal = equality(words, Av(basis, on=words.family), start=1).goal
    theorem = Prover().prove(goal) if goal else None
    return isinstance(theorem, Theorem)


def _is_proved_equation(words: Av | Sort, equation: "Equation") -> bool:
    from pam.proof.kernel import CountingGoal
    from pam.proof.prover import Prover

    if (patterns := words.counted_patterns) is None:
        return False
    return Prover().prove(CountingGoal(patterns, tuple(map(tuple, equation.polynomials)), start=())) is not None
