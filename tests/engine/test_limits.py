import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import pam
from pam import Cayley, Sort
from pam.algebra.sequences import OEIS, catalan

SCRIPT = """
from pam import Av, Sort
assert Sort("231").counts(8) == Sort("231").counts_by_walking(8) and Sort("231").count(8) == 13934
assert Sort("21", on="cayley").count(6) == 3547 and Sort("12").count(34) == 812944042149730764
assert Av("2341", "35'241").count(6) == 408 and Sort("231").machine.sorts(range(50, 0, -1))
assert Sort("213").count(22) == 396094375715048 and Sort("2143").count(16) == 2472211690  # by merging
for n in (255, 256):  # on either side of the longest short word
    assert Sort("21").machine.trace(range(n, 0, -1)).is_sorted and range(n, 0, -1) in Av("12")
"""


def test_counts_are_exact_past_64_bits_and_wide_states():
    assert Sort("123").count(60) == 1 + sum((60 - h) * catalan(h) for h in range(1, 60))
    assert Sort("12").count(70) == catalan(70)
    assert Sort("12", on=Cayley).count(20) == OEIS["A226316"](20)


def test_a_cold_cache_shared_by_two_processes_with_bounds_checks(tmp_path):
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path), "NUMBA_BOUNDSCHECK": "1"}
    racers = [subprocess.Popen([sys.executable, "-c", SCRIPT], env=environment) for _ in range(2)]
    assert [racer.wait() for racer in racers] == [0, 0]
    assert list(tmp_path.rglob("*.nbc"))
    for damaged in (*tmp_path.rglob("*.children-*.nbc"), *tmp_path.rglob("*.avoiding-*.nbi")):
        damaged.write_bytes(b"")
    subprocess.run([sys.executable, "-c", SCRIPT], env=environment, check=True)


@pytest.mark.slow
def test_nowhere_to_write_a_cache(tmp_path):
    # A file in the place of each cache folder stops even root.
    shutil.copytree(Path(pam.__file__).parent, tmp_path / "pam", ignore=shutil.ignore_patterns("__pycache__"))
    for kernels in (tmp_path / "pam").rglob("kernels.py"):
        blocked = kernels.with_name("__pycache__")
        blocked.touch()
    environment = {**os.environ, "HOME": str(blocked), "XDG_CACHE_HOME": str(blocked), "NUMBA_CACHE_DIR": ""}
    script = "import pam; print(pam.__file__, pam.Sort('231').count(6))"
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.stdout.split() == [str(tmp_path / "pam" / "__init__.py"), "496"], done.stderr


def test_single_words_load_nothing_heavy():
    script = "import sys, pam; pam.Machine('231').sorts('2413'); print({'numpy', 'sympy', 'pytest'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
