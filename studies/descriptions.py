"""Describe each short machine by mesh patterns, as `pam guess` does but with a thorough search.

Run it with `make descriptions`. It writes conjectures/open/descriptions.tsv, and the certificates of the
descriptions that it proves.
"""

from concurrent.futures import ProcessPoolExecutor
from itertools import combinations
from pathlib import Path

from pam import Permutations, Sort
from pam.asking.findings import described
from pam.proof import store
from pam.proof.prover import THOROUGH_STEPS

CLAIMS = Path(__file__).resolve().parent.parent / "conjectures" / "open" / "test_atlas.py"
THREE = list(map(str, Permutations.of_length(3)))
VINCULAR = [form for a, b, c in THREE for form in (f"_{a}{b}_{c}", f"{a}_{b}{c}_", f"_{a}{b}{c}_")]
PAIRS = list(map(",".join, combinations(THREE, 2)))
MACHINES = ["12", "21", *THREE, *VINCULAR, *PAIRS, *map(str, Permutations.of_length(4))]


def row(machine):
    description, proofs = described(Sort(machine), THOROUGH_STEPS)
    name = machine.replace("_", "v").replace(",", "x")
    path = store.place_for(CLAIMS, f"description-{name}")
    path.unlink(missing_ok=True)
    if proofs:
        store.save(path, store.Contents(proofs))
    patterns = "; ".join(map(str, description.patterns)) if description else "-"
    terms = ", ".join(map(str, Sort(machine).counts(8)))
    print(machine, "proved" if proofs else "described" if description else "not described", flush=True)
    return "\t".join([machine, name, terms, "yes" if proofs else "no", patterns])


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as pool:
        rows = list(pool.map(row, MACHINES))
    CLAIMS.with_name("descriptions.tsv").write_text(
        "\n".join(["machine\tname\tterms\tproved\tpatterns", *rows, ""]), "utf-8"
    )
