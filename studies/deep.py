"""Run the claims at deep depth, and write reports/deep/README.md. Run it with `make deep`."""

import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path

from pam.harness.evidence import results
from pam.harness.evidence.results import Results
from pam.report.markdown import page, table, text
from pam.report.phrases import plural, title

ROOT = Path(__file__).parent.parent
WORK = ROOT / ".pam" / "deep"


def bounds(run: Results) -> dict[str, Counter[int]]:
    """For each family, how many claims were searched up to each length."""
    found: dict[str, Counter[int]] = defaultdict(Counter)
    for entry in run.claims:
        for family, up_to in {(scope.family, scope.up_to) for scope in entry.evidence.scopes}:
            if up_to is not None:
                found[family][up_to] += 1
    return found


def bounds_text(claims: Counter[int]) -> str:
    if len(claims) < 2:
        return "".join(map(str, claims))
    usual, _ = max(sorted(claims.items()), key=lambda item: item[1])
    return f"{usual} ({min(claims)} to {max(claims)})"


def totals(run: Results) -> list[str]:
    cases = sum(entry.evidence.cases for entry in run.claims)
    random_cases = sum(entry.evidence.random_cases for entry in run.claims)
    return [f"{cases:,}", f"{random_cases:,}"]


def deep_page(standard: Results, deep: Results) -> str:
    verdicts = {entry.id: entry.verdict for entry in standard.claims}
    differing = [
        [text(title(entry.id)), verdicts.get(entry.id, ""), entry.verdict, text(entry.reason)]
        for entry in deep.claims
        if entry.verdict != verdicts.get(entry.id)
    ]
    near, far = bounds(standard), bounds(deep)
    reached = [[text(family), bounds_text(near[family]), bounds_text(far[family])] for family in sorted(far)]
    amounts = zip(["all exhaustive cases", "all random cases"], totals(standard), totals(deep), strict=True)
    return page(
        "# The deep run",
        f"`make deep` ran {plural(len(deep.claims), 'claim')} with higher bounds than the [reports](../README.md).",
        "## Verdicts that differ",
        table(["Claim", "Standard", "Deep", "Reason"], differing) if differing else "None.",
        "## Bounds reached",
        "The most common bound on n, and in brackets the least and the greatest.",
        table(["Searched", "Standard", "Deep"], [*reached, *amounts]),
    )


def main() -> None:
    command = [sys.executable, "-m", "pam", "verify", "--pam-depth", "deep", "--pam-report", str(WORK)]
    status = subprocess.run(command, cwd=ROOT).returncode
    if status not in (0, 1):
        sys.exit(status)
    standard = results.load(ROOT / "reports" / "results.json")
    deep = results.load(WORK / "results.json")
    (ROOT / "reports" / "deep" / "README.md").write_text(deep_page(standard, deep), "utf-8")


if __name__ == "__main__":
    main()
