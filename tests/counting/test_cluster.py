import os
import signal
import socket
import subprocess
import sys
import time

import pytest
from distributed import Client, LocalCluster

from pam import InputError, Modified, Sort
from pam.counting import Resources, terms
from pam.counting.cluster import default_memory_of
from pam.discovery.wilf import sweep

SORT_231 = [1, 2, 6, 23, 102, 496, 2569, 13934, 78295, 452439, 2674769]  # Appendix C


@pytest.mark.slow
def test_a_cluster_gives_the_same_terms_even_if_a_worker_is_killed(tmp_path):
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "memory_limit": 1 << 30}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster, Client(cluster) as client:
        on_it = Resources(scheduler=cluster.scheduler_address)
        assert list(terms(Sort("231"), 11, on_it, method="merging")) == SORT_231
        assert (
            list(terms(Sort("231"), 10, Resources(memory=1 << 20, scheduler=on_it.scheduler), method="merging"))
            == SORT_231[:10]
        )
        assert list(terms(Sort("12", on=Modified), 8, on_it)) == [1, 2, 5, 14, 42, 132, 429, 1430]
        assert list(sweep(3, 7, on_it)) == list(sweep(3, 7))

        assert list(terms(Sort("231"), 50, on_it, method="forests")) == list(terms(Sort("231"), 50, method="blocks"))
        assert default_memory_of(client) <= 1 << 30

        saved = Resources(tmp_path, scheduler=on_it.scheduler)
        assert list(terms(Sort("231"), 8, saved)) == SORT_231[:8]
        assert list(terms(Sort("231"), 10, saved)) == SORT_231[:10]
        assert list(terms(Sort("231"), 11, Resources(tmp_path))) == SORT_231

        found = []
        for term in terms(Sort("231"), 11, on_it, method="merging"):
            found.append(term)
            if len(found) == 9:
                busiest = max((held := client.has_what()), key=lambda worker: len(held[worker]))
                assert held[busiest]
                os.kill(client.run(os.getpid)[busiest], signal.SIGKILL)
        assert found == SORT_231


@pytest.mark.slow
def test_a_scheduler_that_cannot_be_reached(pam):
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # held, and not listening
        done = pam("count", "231", "-n", "5", "--scheduler", f"tcp://127.0.0.1:{ours.getsockname()[1]}")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert "cannot reach" in done.stderr


def test_the_extra_is_missing(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"\[cluster\]"):
        list(terms(Sort("231"), 5, Resources(scheduler="never used")))


@pytest.mark.slow
@pytest.mark.parametrize("victim", ["scheduler", "worker"])
def test_a_cluster_that_goes_away_gets_one_line(victim):
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, threads_per_worker=1, **options) as cluster:
        command = [sys.executable, "-m", "pam", "count", "312", "-n", "90", "--scheduler", cluster.scheduler_address]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
            while run.poll() is None and not cluster.scheduler.task_groups:
                time.sleep(0.2)
            time.sleep(5)
            cluster.close() if victim == "scheduler" else cluster.scale(0)
            try:
                _, error = run.communicate(timeout=90)
            finally:
                run.kill()
    line, *more = [line for line in error.splitlines() if not line.startswith("note:")]
    assert not more, error
    assert (run.returncode, line[:9]) == (1, "pam: lost"), line
