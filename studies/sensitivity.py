"""Run the claims against each wrong machine, and write reports/sensitivity.md. Run it with `make mutants`."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from faults import FAULTS

from pam.harness.evidence import results
from pam.report.markdown import page, table, text
from pam.report.phrases import title

STUDIES = Path(__file__).parent
ROOT = STUDIES.parent

#: Why a claim that runs a machine holds under every one of the faults.
HOLD_FOR_ANY_STACK = {
    "lemma-2.3": "It holds for any stack whose moves depend only on the order of the letters read so far: "
    "the output on a prefix is then a subsequence of the whole output.",
    "open-problem-3.2": "It compares two ways of counting for one and the same machine, whichever that is. Table 3.3 "
    "and Appendix C pin the counts themselves.",
}


def outcomes(fault, folder):
    """What each claim came to under the fault, and the claims that ran a machine."""
    print(fault, file=sys.stderr)
    listed = folder / f"{fault}.txt"
    environment = {**os.environ, "PAM_FAULT": fault, "PAM_MACHINE_CLAIMS": str(listed), "PYTHONPATH": str(STUDIES)}
    options = ["-p", "faults", "-n", "auto", "--tb=no", "--pam-depth", "quick", "--pam-report", str(folder / fault)]
    command = [sys.executable, "-m", "pytest", "conjectures", *options]
    status = subprocess.run(command, cwd=ROOT, env=environment, stdout=subprocess.DEVNULL).returncode
    if status not in ((0,) if fault == "none" else (0, 1)):
        sys.exit(f"pytest exited with {status} under the fault {fault}")
    entries = results.load(folder / fault / "results.json").claims
    if any("time limit" in entry.reason or "worker crash" in entry.reason for entry in entries):
        sys.exit(f"a claim did not finish under the fault {fault}, and that is no catch")
    return {e.id: (e.verdict, e.reason, e.counterexample) for e in entries}, set(listed.read_text("utf-8").split())


def main():
    with tempfile.TemporaryDirectory() as folder:
        runs = {fault: outcomes(fault, Path(folder)) for fault in FAULTS}
    right, about_machine = runs.pop("none")
    red = {fault: [id for id in right if found[id] != right[id]] for fault, (found, _) in runs.items()}
    refuted = {fault: sum(runs[fault][0][id][0] == "failed" for id in ids) for fault, ids in red.items()}
    unmoved = [id for id in right if id in about_machine and not any(id in ids for ids in red.values())]
    rows = [
        [FAULTS[fault].description, len(ids), refuted[fault], ", ".join(text(title(id)) for id in ids[:3])]
        for fault, ids in red.items()
    ]
    reasons = [[text(title(id)), text(HOLD_FOR_ANY_STACK.get(id, "Not explained."))] for id in unmoved]
    (ROOT / "reports" / "sensitivity.md").write_text(
        page(
            "# Could the checks fail?",
            f"`make mutants` runs all {len(right)} claims against {len(red)} wrong machines, at quick depth and "
            f"without the random search. {len(about_machine)} of the claims run a machine, and at least one fault "
            f"turns {len(about_machine) - len(unmoved)} of those red. A claim is red when it gets a new "
            "counterexample, or when it loses its verdict: a recorded erratum moves, a witness is gone, or a map "
            "meets a word outside its domain.",
            table(["Fault", "Claims turned red", "Of which failed", "The first of them"], rows),
            "## Claims that run a machine, and that no fault turns red",
            table(["Claim", "Why"], reasons),
        ),
        "utf-8",
    )
    if missed := [fault for fault, ids in red.items() if not ids]:
        sys.exit(f"no claim catches: {', '.join(missed)}")
    if unexplained := set(unmoved) ^ set(HOLD_FOR_ANY_STACK):
        sys.exit(f"strengthen these claims, or bring HOLD_FOR_ANY_STACK up to date: {', '.join(sorted(unexplained))}")


if __name__ == "__main__":
    main()
