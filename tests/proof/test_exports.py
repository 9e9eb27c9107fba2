"""Proofs as text, for cvc5 and for Lean. Lean itself is run only if it is on PATH."""

import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path
from random import Random

import msgspec
import pytest

from pam import SIGMA, Ascent, Av, Machine, Permutations, Sort
from pam.export import NotExportable
from pam.export.lean.files import lean_file
from pam.export.lean.library import RECORD, Record, digest, library_digest, record_in
from pam.export.smt import smt_file
from pam.export.text import files
from pam.export.text.files import text_file
from pam.harness.checking.statements import equality
from pam.logic import CHOSEN, INPUT, iff, some
from pam.proof import store
from pam.proof.kernel import Goal
from pam.proof.search import search
from tests.proof.cvc5_runs import answers
from tests.proof.goals import random_general_goal, random_goal

ROOT = Path(__file__).parents[2]
SHIPPED = sorted(ROOT.glob("conjectures/**/certificates/*/*.json"))
TWELVE = Goal(Permutations, iff(Machine("12").run().sorts, INPUT.avoids("213")))


def proofs_of(*goals):
    return {store.Task(goal): search(goal, 500_000).certificate for goal in goals}


def about_words(path):
    stored = store.read(path).proofs.items()
    return {task: proof for task, proof in stored if proof is not None and isinstance(task.goal, Goal)}


def is_unsatisfiable(path):
    proofs = about_words(path)
    return answers(smt_file(proofs)) == ["unsat"] * len(proofs)


def test_cvc5_accepts_a_sample_of_the_shipped_certificates():
    short = [path for path in SHIPPED if path.stat().st_size < 30_000]
    assert [path for path in Random(0).sample(short, 70) if not is_unsatisfiable(path)] == []


@pytest.mark.slow
@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.stem)
def test_cvc5_accepts_each_shipped_certificate(path):
    assert is_unsatisfiable(path)


@pytest.mark.parametrize(
    ("true", "false"),
    [
        (TWELVE, replace(TWELVE, statement=iff(Machine("12").run().sorts, INPUT.avoids("231")))),
        (
            Goal(Permutations, SIGMA.contains("12"), SIGMA[0] < SIGMA[1]),
            Goal(Permutations, SIGMA.contains("12"), SIGMA[0] > SIGMA[1]),
        ),
    ],
)
def test_the_export_of_a_false_goal_is_not_unsatisfiable(true, false):
    (certificate,) = proofs_of(true).values()
    assert answers(smt_file({store.Task(true): certificate})) == ["unsat"]
    assert answers(smt_file({store.Task(false): certificate}), seconds=2) in (["sat"], ["unknown"])


def test_the_proof_of_theorem_3_1_is_short_and_is_the_one_in_the_manual(command):
    command("prove", "12", "213", "--certificate", "proof.json")
    text = command("export", "proof.json").stdout
    assert len(text.partition("Proof.")[2].splitlines()) <= 32
    assert text.count("a contradiction") >= 2
    manual = (ROOT / "docs" / "checking.md").read_text()
    assert re.search(r"```text\n(.*?)```", manual, re.S)[1] in text
    assert (
        re.search(r"```lean\n(.*?)```", manual, re.S)[1] in command("export", "proof.json", "--format", "lean").stdout
    )


@pytest.mark.parametrize("make_goal", [random_goal, random_general_goal])
def test_each_proof_of_a_random_goal_has_a_text_that_cvc5_agrees_with(make_goal):
    dice = Random(0)
    found = {store.Task(goal): search(goal, 10_000).certificate for goal in (make_goal(dice) for _ in range(50))}
    proofs = {task: proof for task, proof in found.items() if proof}
    assert text_file(proofs).count("∎") == len(proofs) >= 5
    assert answers(smt_file(proofs)) == ["unsat"] * len(proofs)


@pytest.mark.parametrize(
    ("goal", "name"),
    [
        (Goal(Permutations, SIGMA.contains("12"), SIGMA[0] < SIGMA[1]), "every σ"),
        (Goal(Permutations, some(lambda x: x >= CHOSEN)), "chosen letter"),
        (Goal(Ascent, INPUT.contains("1")), "ascent sequences"),
        (Goal(Permutations, Machine("_12_").run().sorts | INPUT.contains("1")), "_12_, which is not classical"),
    ],
)
def test_what_lean_cannot_take_is_refused_by_name(goal, name):
    with pytest.raises(NotExportable, match=name):
        lean_file({"Pam": proofs_of(goal)})


@pytest.mark.parametrize("format", ["text", "smt2", "lean"])
def test_a_proof_about_counts_and_a_wrong_proof_are_refused(command, tmp_path, format):
    command("derive", "12", "--certificate", "counts.json")
    done = command("export", "counts.json", "--format", format)
    assert (done.returncode, done.stdout, "a proof about counts" in done.stderr) == (2, "", True)
    false = replace(TWELVE, statement=iff(Machine("12").run().sorts, INPUT.avoids("231")))
    store.save(tmp_path / "wrong.json", store.Contents({store.Task(false): search(TWELVE, 100_000).certificate}))
    done = command("export", "wrong.json", "--format", format)
    assert (done.returncode, done.stdout) == (1, "")


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("lean"), reason="there is no lean on PATH")
def test_lean_accepts_a_proof_and_refuses_it_for_another_statement(tmp_path):
    text = lean_file({"Pam": proofs_of(TWELVE)})
    for name, source in {
        "True": text,
        "False": text.replace("Contains w [2, 1, 3])", "Contains w [2, 3, 1])", 1),
    }.items():
        (path := tmp_path / f"{name}.lean").write_text(source, "utf-8")
        done = subprocess.run(["lean", path], capture_output=True, encoding="utf-8")
        is_clean = done.stdout == "'Pam.theorem1' depends on axioms: [propext, Classical.choice, Quot.sound]\n"
        assert (done.returncode == 0, is_clean) == (name == "True",) * 2


def test_a_record_counts_only_for_its_own_library_and_goals(tmp_path):
    assert not record_in(tmp_path).has("a goal")
    for library, counts in [(library_digest(), True), ("another", False)]:
        (tmp_path / RECORD).write_bytes(
            msgspec.json.encode(Record(lean="4", library=library, goals=[digest("a goal")]))
        )
        assert (record_in(tmp_path).has("a goal"), record_in(tmp_path).has("an edited goal")) == (counts, False)


def test_the_committed_record_is_for_this_library():
    assert record_in(ROOT / "reports").goals, "run make lean"


def test_the_text_of_an_equality_of_sets_is_shorter_than_a_roundabout_certificate(monkeypatch):
    goal = equality(Sort("12"), Av("213"), start=1).goal
    found = [{store.Task(goal): search(goal, 100_000, seed).certificate} for seed in range(1, 9)]
    shortened = max(len(text_file(proofs)) for proofs in found)
    monkeypatch.setattr(files, "_SEARCHES", 0)
    assert shortened < max(len(text_file(proofs)) for proofs in found)
