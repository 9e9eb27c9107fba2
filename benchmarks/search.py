"""How many true goals the search proves within its usual budget, and how fast.

    python benchmarks/search.py [CHECKOUT]

The goals are the descriptions in the atlas, other than the classes of length 4. CHECKOUT is another version of pam,
which is given the same goals.
"""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tabulate import tabulate

from pam import Av
from pam.harness.tables import read_table

ROOT = Path(__file__).resolve().parent.parent
#: It uses only what every release with proofs has.
PROVING = """
import json, sys, time
from pam import Av, Machine, Permutations
from pam.combinatorics import Pattern
from pam.logic import INPUT, iff
from pam.proof.prover import Prover
try:
    from pam.proof.kernel import Goal
except ImportError:
    from pam.proof.axioms import Goal
for machine, patterns in json.load(sys.stdin):
    avoids = INPUT.avoids([Pattern(word, map(tuple, shading)) for word, shading in patterns])
    start = time.process_time()
    found = Prover().prove(Goal(Permutations, iff(Machine(machine).run().sorts, avoids)))
    print(json.dumps([machine, found is True or type(found).__name__ == "Theorem", time.process_time() - start]))
"""


def goals():
    for row in read_table(str(ROOT / "conjectures" / "open" / "test_atlas.py"), "descriptions.tsv"):
        if row["patterns"] != "-" and not (row["machine"].isdigit() and len(row["machine"]) == 4):
            yield row["machine"], [(list(one.word), sorted(one.shading)) for one in Av(row["patterns"]).patterns]


def row(checkout):
    command = [sys.executable, "-c", PROVING]
    done = subprocess.run(
        command, cwd=checkout, input=json.dumps(list(goals())), stdout=subprocess.PIPE, text=True, check=True
    )
    results = list(map(json.loads, done.stdout.splitlines()))
    vincular = [is_proved for machine, is_proved, _ in results if "_" in machine]
    proved, seconds = (sum(result[column] for result in results) for column in (1, 2))
    return [checkout, f"{proved} of {len(results)}", f"{sum(vincular)} of {len(vincular)}", f"{seconds:.0f} s"]


if __name__ == "__main__":
    with ThreadPoolExecutor(2) as pool:
        print(tabulate(pool.map(row, [ROOT, *sys.argv[1:]]), ["Version", "Proved", "Of those, vincular", "Time"]))
