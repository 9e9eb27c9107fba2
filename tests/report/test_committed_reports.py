"""What the repository publishes agrees with the claims and with the engine."""

import csv
import re
from collections import Counter
from pathlib import Path

import pytest

from pam import Sort
from pam.export.lean.library import record_in
from pam.harness.declaring.inventory import read_paper
from pam.harness.evidence import results
from pam.harness.evidence.verdicts import unclaimed
from pam.harness.tables import numbers, read_table
from pam.report.publish import render

ROOT = Path(__file__).parent.parent.parent
REPORTS = ROOT / "reports"
THESIS = read_paper(ROOT / "conjectures" / "thesis")


def test_the_inventory_has_every_numbered_result():
    kinds = Counter(item.kind for chapter in THESIS.chapters for item in chapter.items)
    assert sum(kinds[kind] for kind in ("lemma", "theorem", "proposition", "corollary")) == 122
    assert (kinds["table"], kinds["open-problem"]) == (9, 8)


def test_every_item_has_a_verdict_or_a_reason():
    run = results.load(REPORTS / "results.json")
    assert run.complete
    assert unclaimed(run.claims, THESIS) == []
    assert all(entry.erratum.correction.verdict == "verified" for entry in run.claims if entry.verdict == "failed")
    assert (REPORTS / "README.md").read_bytes() == render(run, lean=record_in(REPORTS))["README.md"]


@pytest.mark.parametrize("path", sorted((REPORTS / "sequences").glob("sort-*.txt")), ids=lambda path: path.stem)
def test_the_first_terms_of_each_b_file(path):
    parts = path.stem.split("-")[1:]
    words = Sort(parts[:-1], on="cayley") if parts[-1] == "cayley" else Sort(parts)
    lines = [line for line in path.read_text().splitlines() if not line.startswith("#")]
    assert lines[:8] == [f"{n} {term}" for n, term in enumerate(words.counts_by_walking(8), 1)]


def test_the_claims_read_the_counts_that_are_published():
    for row in read_table(str(ROOT / "conjectures" / "open" / "counts.tsv"), "counts.tsv"):
        b_file = REPORTS / "sequences" / f"sort-{row['machine'].replace(',', '-')}.txt"
        assert numbers(row["counts"]) == [int(line.split()[1]) for line in b_file.read_text().splitlines()[1:]]


@pytest.mark.parametrize("k", [5, 6])
def test_the_first_terms_of_each_wilf_group(k):
    _, *groups = csv.reader((REPORTS / "sequences" / f"wilf-{k}.csv").read_text().splitlines())
    for patterns, _, terms in groups:
        assert Sort(patterns.split()[-1]).counts_by_walking(9) == [int(term) for term in terms.split()[:9]]


def test_the_atlas_marks_as_proved_only_what_a_certificate_proves():
    run = results.load(REPORTS / "results.json")
    proved = {entry.id for entry in run.claims if entry.evidence.in_full}
    rows = [line.split(" | ") for line in render(run)["atlas.md"].decode().splitlines() if "[counted]" in line]
    marked = {id for row in rows for cell in row for id in re.findall(r"\[\*\*proved\*\*]\(#(.*?)\)", cell)}
    assert "sort-132-description" in marked <= proved
    assert "sort-312-equation" not in marked
    assert not any("**proved**" in growth for *_, growth in rows)
