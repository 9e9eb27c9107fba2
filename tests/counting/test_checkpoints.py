import json
import shutil
import subprocess
import sys
from itertools import islice
from pathlib import Path

import pytest

from pam import InputError, Modified, Sort, Word
from pam.counting import Resources, checkpoint, terms
from pam.counting.methods import merging_runs
from pam.discovery.wilf import sweep

SORT_231 = [1, 2, 6, 23, 102, 496, 2569, 13934, 78295, 452439, 2674769]  # Appendix C
SAMPLES = Path(__file__).parent.parent / "samples"


class Killed(BaseException):
    pass


def resumed(folder, n=11, memory=None):
    return list(terms(Sort("231"), n, Resources(folder, memory), method="merging"))


@pytest.mark.parametrize("memory", [None, 1 << 20])
def test_a_kill_in_any_write_loses_nothing(tmp_path, monkeypatch, memory):
    write = checkpoint.replace_files
    for fatal in range(1, 100):
        calls, folder = [], tmp_path / str(fatal)

        def dying(contents):
            calls.append(path := next(iter(contents)))
            if len(calls) == fatal:
                folder.mkdir(exist_ok=True)
                path.with_name(f".{path.name}.draft").write_bytes(b"half")
                raise Killed
            write(contents)

        with monkeypatch.context() as patch:
            patch.setattr(checkpoint, "replace_files", dying)
            patch.setattr(merging_runs, "replace_files", dying)
            try:
                resumed(folder, 10, memory)
                break
            except Killed:
                pass
        assert resumed(folder, 10, memory) == SORT_231[:10]
    assert fatal > 15


def test_a_real_kill(tmp_path):
    command = [sys.executable, "-m", "pam", "count", "231", "-n", "16", "--checkpoint", tmp_path, "--method", "merging"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert len(list(islice(process.stdout, 10))) == 10
        process.kill()
    assert len(json.loads((tmp_path / "checkpoint.json").read_text())["state"]["merging"]["terms"]) >= 10
    assert resumed(tmp_path) == SORT_231


def test_resuming_to_a_smaller_or_larger_n(tmp_path):
    for n in (7, 4, 7, 8, 11):
        assert resumed(tmp_path, n, memory=1 << 20) == SORT_231[:n]
    assert len(list(tmp_path.glob("states-*"))) == 1


@pytest.mark.parametrize("name", ["checkpoint.json", "states-6.bin"])
@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[:-9],
        lambda data: data + b"x",
        lambda data: data.replace(b"2", b"3") + b"\1" * 8,
        lambda _: b"[]",
    ],
    ids=["cut", "longer", "changed", "replaced"],
)
def test_damage_is_refused_by_name(tmp_path, name, damage):
    resumed(tmp_path, 7)
    (tmp_path / name).write_bytes(damage((tmp_path / name).read_bytes()))
    with pytest.raises(InputError, match=f"{name} is damaged"):
        resumed(tmp_path)


def test_a_changed_term_fails_the_checksum(tmp_path):
    resumed(tmp_path, 7)
    (manifest := tmp_path / "checkpoint.json").write_text(manifest.read_text().replace("102", "103"))
    with pytest.raises(InputError, match="is damaged"):
        resumed(tmp_path)


def test_another_job_or_a_newer_format_is_refused(tmp_path):
    resumed(tmp_path, 5)
    with pytest.raises(InputError, match=r"belongs to Sort\(231\), not Sort\(213\)"):
        list(terms(Sort("213"), 5, Resources(tmp_path)))
    (tmp_path / "checkpoint.json").write_text('{"schema": 3, "sha256": ""}')
    with pytest.raises(InputError, match="upgrade pam"):
        resumed(tmp_path)


def test_walks_and_sweeps_resume(tmp_path):
    words = Sort("12", on=Modified)
    assert list(islice(terms(words, 9, Resources(tmp_path / "walk")), 3)) == [1, 2, 5]
    assert list(terms(words, 6, Resources(tmp_path / "walk"))) == [1, 2, 5, 14, 42, 132]
    next(sweep(3, 6, Resources(tmp_path / "sweep")))
    assert [row[-1] for _, row in sweep(3, 6, Resources(tmp_path / "sweep"))] == [99, 188, 273, 496, 201, 32]


def test_the_samples_of_format_1_resume(tmp_path):
    shutil.copytree(SAMPLES / "checkpoint-1", tmp_path, dirs_exist_ok=True)
    assert resumed(tmp_path / "count") == SORT_231
    assert list(terms(Sort("21", on="cayley"), 8, Resources(tmp_path / "cayley")))[-1] == 231395
    assert list(terms(Sort("12", on=Modified), 6, Resources(tmp_path / "walk")))[-1] == 132
    assert [row[-1] for _, row in sweep(3, 5, Resources(tmp_path / "sweep"))] == [35, 51, 62, 102, 52, 16]


def test_two_functions_of_one_name_do_not_share_a_checkpoint(tmp_path):
    one, other = Sort(lambda word: word), Sort(lambda word: Word(sorted(word)))
    assert list(terms(one, 4, Resources(tmp_path))) == list(terms(one, 4, Resources(tmp_path))) == [1, 1, 1, 1]
    with pytest.raises(InputError, match="another set"):
        list(terms(other, 4, Resources(tmp_path)))


def test_a_checkpoint_serves_one_run_at_a_time(tmp_path):
    first = terms(Sort("231"), 9, Resources(tmp_path))
    next(first)
    with pytest.raises(InputError, match="another run"):
        next(terms(Sort("231"), 9, Resources(tmp_path)))
    first.close()
    assert list(terms(Sort("231"), 4, Resources(tmp_path))) == [1, 2, 6, 23]
