"""Subcommands about whole lengths: count, list and wilf."""

import json
import re
from itertools import islice
from math import factorial
from typing import Annotated

import typer

from pam.cli.arguments import Avoid, Checkpoint, Length, Memory, Method, On, Patterns, Scheduler, chosen_set, resources
from pam.cli.output import choice, emit, emit_table, note, progress, warn_if_long
from pam.combinatorics import distribution
from pam.counting.job import Job, listing_seconds
from pam.discovery.wilf import group_counts, sweep, sweep_seconds, wilf_groups
from pam.durations import Clock
from pam.errors import MAX_N, InputError, excerpt
from pam.sorting import Av, Sort


def count(
    n: Annotated[int, typer.Option("-n", metavar="N", help="The last length to count.")],
    sigma: Patterns = None,
    avoid: Avoid = None,
    on: On = "permutations",
    format: Annotated[str, typer.Option(metavar="FORMAT", help="text, json, csv, bfile or latex.")] = "text",
    checkpoint: Checkpoint = None,
    memory: Memory = None,
    scheduler: Scheduler = None,
    method: Method = None,
    by: Annotated[str | None, typer.Option(metavar="STATISTIC", help="Make a table, as by descents.")] = None,
    offset: Annotated[int, typer.Option(metavar="N", min=0, max=1, help="Start at n = 1, or at 0.")] = 1,
) -> None:
    """Count the sortable words of each length from 1 to N.

    Example: pam count 231 -n 12
    """
    format = choice(format, "text", "json", "csv", "bfile", "latex")
    words = chosen_set(sigma, avoid, on)
    if by is not None:
        _count_by(words, by, n, format)
        return
    job = Job(words, n, method)
    line = {"text": f"{{:>{len(str(n))}}}  {{}}", "bfile": "{} {}", "csv": "{},{}"}.get(format)
    terms: list[int] = []
    warn_if_long(job.seconds)
    with progress(f"counting {words}") as show:

        def on_step(status: str) -> None:
            show(f"{words}, n = {min(len(terms) + 1, n)}: {status}")

        for term in job.terms(resources(checkpoint, memory, scheduler), on_step):
            if format == "csv" and not terms:
                emit("n,count")
            if line and offset == 0 and not terms:
                emit(line.format(0, 1))
            terms.append(term)
            if line:
                emit(line.format(len(terms), term))
            else:
                note(f"n = {len(terms)}: {term}")

    from pam.algebra.sequences import identify

    known = identify(terms[:MAX_N])
    if format == "json":
        oeis = [{"id": sequence.number, "shift": shift} for sequence, shift in known]
        subject = {"sigma": str(words.machine)} if isinstance(words, Sort) else {"avoid": [*map(str, words.patterns)]}
        emit(json.dumps({**subject, "family": words.family.key, "terms": terms, "oeis": oeis}))
    elif format == "latex":
        emit_table(["n", "count"], list(enumerate(terms, 1)), format)
    for sequence, shift in known:
        note(f"These terms match {sequence.at(shift)}: {sequence.name}.")


def _count_by(words: Av | Sort, name: str, n: int, format: str) -> None:
    from pam.discovery.statistics import STATISTICS

    wanted = re.sub(r"[\s-]+", "_", name.strip().lower())
    if wanted not in STATISTICS:
        raise InputError(f"there is no statistic {excerpt(name)}: choose from {', '.join(STATISTICS)}")
    warn_if_long(listing_seconds(words, n))
    with progress(f"listing {words}"):
        table = distribution(words, STATISTICS[wanted], n)
    values = sorted({value for row in table.values() for value in row})
    if format == "json":
        emit(json.dumps({"set": str(words), "statistic": wanted, "rows": table}))
    elif format == "bfile":
        raise InputError("a table is written as text, json, csv or latex")
    else:
        rows = [[length, *(row.get(value, 0) for value in values)] for length, row in table.items()]
        emit_table(["n", *map(str, values)], rows, format)


def list_words(n: Length, sigma: Patterns = None, avoid: Avoid = None, on: On = "permutations") -> None:
    """List the sortable words of length N.

    Example: pam list 123,132 -n 4
    """
    words = chosen_set(sigma, avoid, on)
    warn_if_long(listing_seconds(words, n))
    members = map(str, words.of_length(n))
    while lines := list(islice(members, 2000)):
        emit("\n".join(lines))


def wilf(
    k: Annotated[int, typer.Argument(metavar="K", help="The length of the patterns.")],
    n: Annotated[int, typer.Option("-n", metavar="N", help="The last length to count.")] = 10,
    format: Annotated[str, typer.Option(metavar="FORMAT", help="text, json, csv or latex.")] = "text",
    checkpoint: Checkpoint = None,
    memory: Memory = None,
    scheduler: Scheduler = None,
    method: Method = None,
) -> None:
    """Group the patterns of length K by their counts up to length N.

    Example: pam wilf 4 -n 10
    """
    format = choice(format, "text", "json", "csv", "latex")
    warn_if_long(sweep_seconds(k, n, method))
    rows = []
    clock = Clock()
    with progress("counting") as show:
        for row in sweep(k, n, resources(checkpoint, memory, scheduler), method=method):
            rows.append(row)
            show(f"{len(rows)} of {factorial(k)} patterns{clock.time_left(len(rows) / factorial(k))}")
    groups = wilf_groups(rows)
    by_length = group_counts(groups)
    if format == "json":
        listed = [{**group._asdict(), "patterns": [*map(str, group.patterns)]} for group in groups]
        emit(json.dumps({"k": k, "n": n, "lower_bound": len(groups), "groups_by_n": by_length, "groups": listed}))
    else:
        table = [
            (g.alone_from, g.terms[-1] if n else 1, len(g.patterns), " ".join(map(str, g.patterns))) for g in groups
        ]
        emit_table(["splits off at n", f"count at n = {n}", "size", "patterns"], table, format)
    say = emit if format == "text" else note
    if format == "text":
        emit("")
    say(f"Groups told apart by n = 1, 2, …: {', '.join(map(str, by_length))}")
    bound = "a lower bound on the number of Wilf classes (Open Problem 3.3 of the thesis)"
    say(f"{len(groups)} groups at n = {n}: {bound}.")
