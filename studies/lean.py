"""Have Lean check each shipped proof that can be exported, and write reports/lean.json. Run it with `make lean`."""

import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import msgspec

from pam.export import NotExportable
from pam.export.lean.files import lean_file
from pam.export.lean.library import RECORD, Record, digest, library_digest
from pam.export.lean.theorems import exportable
from pam.proof import store

ROOT = Path(__file__).resolve().parent.parent
#: A file with more proofs than this loops over the short patterns, and the pages could not mark its claim.
MOST_PROOFS = 40
#: Checking the library takes a while, so certificates of about this many bytes share a Lean file.
BATCH = 25_000
STANDARD_AXIOMS = {"propext", "Classical.choice", "Quot.sound"}


def can_export(task):
    try:
        return all(map(exportable, (task.goal, *task.lemmas)))
    except NotExportable:
        return False


def batches():
    batch, size = {}, 0
    for number, path in enumerate(sorted(ROOT.glob("conjectures/**/certificates/*/*.json"))):
        proofs = {task: proof for task, proof in store.read(path).proofs.items() if proof is not None}
        chosen = {
            task: proof for task, proof in proofs.items() if can_export(task) and not store.is_by_induction(proof)
        }
        has_its_results = set(store.results_in(chosen)) & set(store.results_in(proofs))
        if has_its_results and len(proofs) <= MOST_PROOFS:
            batch[f"C{number}_{re.sub('[^a-z0-9]', '_', path.stem)}"] = chosen
            size += len(msgspec.json.encode(list(chosen.values())))
        if size > BATCH:
            yield batch
            batch, size = {}, 0
    yield batch


def checked(batch, text):
    """The goals whose theorems Lean accepts on its standard axioms."""
    with TemporaryDirectory() as folder:
        (path := Path(folder, "Proofs.lean")).write_text(text, "utf-8")
        done = subprocess.run(["lean", "--tstack=262144", path], capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(f"Lean refuses one of {', '.join(batch)}:\n{(done.stdout + done.stderr)[:3000]}")
    axioms = dict(re.findall(r"'(\S+)' depends on axioms: \[([^]]*)]", done.stdout))
    goals = []
    for name, proofs in batch.items():
        for number, goal in enumerate(store.results_in(proofs), 1):
            if not set(axioms[f"{name}.theorem{number}"].replace(",", " ").split()) <= STANDARD_AXIOMS:
                sys.exit(f"{name}.theorem{number} rests on more than Lean's standard axioms")
            goals.append(goal)
    print(f"Lean has checked {len(goals)} goals of {len(batch)} files", flush=True)
    return goals


def main():
    if not shutil.which("lean"):
        sys.exit("There is no `lean` on PATH. docs/checking.md says how to install it.")
    version = re.search(r"version ([^,\s]+)", subprocess.check_output(["lean", "--version"], text=True))[1]
    with ThreadPoolExecutor(2) as pool:
        running = [pool.submit(checked, batch, lean_file(batch)) for batch in batches()]
        goals = {digest(store.written(goal)) for one in running for goal in one.result()}
    record = Record(lean=version, library=library_digest(), goals=sorted(goals))
    (ROOT / "reports" / RECORD).write_bytes(msgspec.json.format(msgspec.json.encode(record), indent=1) + b"\n")


if __name__ == "__main__":
    main()
