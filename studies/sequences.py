"""Count far past the thesis, and write reports/sequences/. Run it with `make sequences`.

Checkpoints under .pam/ let a second run go on where the first one stopped.
"""

import csv
import json
import sys
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from pam import Cayley, Permutations, Sort
from pam.counting import Resources, terms
from pam.counting.job import Job
from pam.discovery.wilf import group_counts, sweep, wilf_groups
from pam.harness.tables import read_table
from pam.report.markdown import link, page, table, text

ROOT = Path(__file__).parent.parent
OUT = ROOT / "reports" / "sequences"
WORK = ROOT / ".pam" / "sequences"
#: The second method goes as far as it is estimated to get in this many seconds, and no further than n = 30.
SECONDS_FOR_MERGING = 10


class Target(NamedTuple):
    words: Sort
    #: The thesis's last n, and where it stands.
    printed: str
    n: int


LAST = {"231": 200, "1432": 27, "2143": 110, "213,231": 110}
SINGLES = ["213", "231", "312", *map(str, Permutations.of_length(4))]
PAIRS = [f"{one},{other}" for one, other in combinations(Permutations.of_length(3), 2)]
TARGETS = [
    *(Target(Sort(sigma), "11 (Appendix C)", LAST.get(sigma, 100)) for sigma in SINGLES),
    *(Target(Sort(pair), "8 (Table 6.1)", LAST.get(pair, 100)) for pair in PAIRS),
    Target(Sort("21", on=Cayley), "8 (Open Problem 8.1)", 30),
]
#: The length of the patterns, the last n, and the last n by merging.
SWEEPS = [(5, 20, 12), (6, 16, 11)]


def slug(words: Sort) -> str:
    family = ["cayley"] if words.family is Cayley else []
    return "-".join(["sort", *map(str, words.patterns), *family])


def second_opinion(words: Sort, counted: list[int]) -> str:
    """How far another method gives the same terms."""
    method = "blocks" if words == Sort("231") else "merging"
    # Merging's own checkpoints hold gigabytes of states, so only the terms are kept.
    kept = next(WORK.glob(f"{slug(words)}-{method}-*.json"), None)
    if kept is None:
        n = len(counted) if method == "blocks" else 11
        while n < 30 and Job(words, n + 1, method).seconds < SECONDS_FOR_MERGING:
            n += 1
        kept = WORK / f"{slug(words)}-{method}-{n}.json"
        kept.write_text(json.dumps(list(terms(words, n, method=method))), "utf-8")
    again = json.loads(kept.read_text("utf-8"))
    if again != counted[: len(again)]:
        sys.exit(f"the two methods disagree on {words}")
    return f"{len(again)} ({method})"


def sequence_row(words: Sort, printed: str, n: int) -> list[object]:
    print(words, file=sys.stderr)
    method = "alphabets" if words.family is Cayley else "forests"
    counted = list(terms(words, n, Resources(WORK / slug(words)), method=method))
    heading = f"# Number of {words.kind} sorted by the {words.machine}-machine, for n = 1 to {n}.\n"
    lines = [f"{length} {term}\n" for length, term in enumerate(counted, 1)]
    (OUT / f"{slug(words)}.txt").write_text(heading + "".join(lines), "utf-8")
    name = f"Sort({words.machine}) on Cayley permutations" if words.family is Cayley else str(words)
    return [link(text(name), f"{slug(words)}.txt"), printed, n, second_opinion(words, counted)]


def sweep_row(k: int, n: int, merged_to: int) -> list[object]:
    print(f"the patterns of length {k}", file=sys.stderr)
    rows = list(sweep(k, n, Resources(WORK / f"wilf-{k}"), method="forests"))
    merged = sweep(k, merged_to, Resources(WORK / f"wilf-{k}-merging"), method="merging")
    if list(merged) != [(sigma, counts[:merged_to]) for sigma, counts in rows]:
        sys.exit(f"the two methods disagree on a pattern of length {k}")
    groups = wilf_groups(rows)
    with (OUT / f"wilf-{k}.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["patterns", "splits off at n", "counts from n = 1"])
        for group in groups:
            writer.writerow([" ".join(map(str, group.patterns)), group.alone_from, " ".join(map(str, group.terms))])
    by_length = ", ".join(map(str, group_counts(groups)[k:]))
    return [link(str(k), f"wilf-{k}.csv"), n, f"{merged_to} (merging)", by_length]


def write_unsolved() -> None:
    """The claims on the unsolved machines read their counts from a table beside them."""
    path = ROOT / "conjectures" / "open" / "counts.tsv"
    lines = ["machine\tcounts"]
    for row in read_table(str(path), path.name):
        b_file = (OUT / f"{slug(Sort(row['machine']))}.txt").read_text("utf-8").splitlines()[1:]
        lines.append(f"{row['machine']}\t{', '.join(line.split()[1] for line in b_file)}")
    path.write_text("\n".join(lines) + "\n", "utf-8")


def main() -> None:
    OUT.mkdir(parents=True, exist_ok=True)
    sweeps = [sweep_row(*row) for row in SWEEPS]
    cheapest_first = sorted(TARGETS, key=lambda target: Job(target.words, target.n).seconds)
    rows = {target: sequence_row(*target) for target in cheapest_first}
    write_unsolved()
    (OUT / "README.md").write_text(
        page(
            "# Counts past the thesis",
            "Made by `make sequences`; `pam count SIGMA -n N --format bfile` gives any one of them. Every term comes "
            "from the [recursion over subforests](../../docs/counting.md). The terms up to the n under "
            '"Two methods" were also counted by the method named there, which shares no counting code with it. '
            "Later terms rest on the recursion alone.",
            table(["Set (b-file)", "Last n in the thesis", "Last n here", "Two methods"], map(rows.get, TARGETS)),
            "## Wilf groups",
            "How many different counting sequences the patterns of length k give, as `pam wilf K -n N` finds them. "
            "Each number is a lower bound for Open Problem 3.3.",
            table(["k", "Last n", "Two methods", "Groups told apart by n = k + 1, k + 2, …"], sweeps),
        ),
        "utf-8",
    )


if __name__ == "__main__":
    main()
