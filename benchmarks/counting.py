"""The cost of counting, from one run with a warm compile cache.

    python benchmarks/counting.py [COMMAND…]

COMMAND is another counter to time against, which is called as `COMMAND 80 231`.
"""

import os
import subprocess
import sys
import time
from math import log

from tabulate import tabulate

from pam import Cayley, Sort
from pam.counting import terms

PAM = [sys.executable, "-m", "pam"]


def seconds(work, repeats=1):
    """The best of a few tries."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def process(*command, may_fail=False, **options):
    """The seconds and the gigabytes that a whole process takes. One that fails has 0 for the second."""
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options)
    _, status, usage = os.wait4(child.pid, 0)
    if status and not may_fail:
        sys.exit(f"{' '.join(map(str, command))} failed")
    return time.perf_counter() - start, 0 if status else usage.ru_maxrss / 1e6


def methods(n=10):
    def count(method):
        return list(terms(Sort("231"), n, method=method))

    times = {method: seconds(lambda: count(method), repeats=3) for method in ("walking", "merging", "forests")}
    for method, took in times.items():
        yield [f"Sort(231), n = {n}, by {method}", f"{took:.2g} s", f"{took / times['forests']:.2g} × forests"]


def whole_processes(other):
    ours, _ = process(*PAM, "count", "231", "-n", "80")
    ratio = f"{process(*other, '80', '231')[0] / ours:.0f} times as fast as the other counter" if other else ""
    yield ["pam count 231 -n 80", f"{ours:.1f} s", ratio]
    for arguments in [
        *(f"count {sigma} -n 100" for sigma in ("231", "213", "312")),
        "count 21 -n 25 --on cayley",
        "count stack^3 -n 10",
        *(f"guess {sigma}" for sigma in ("231", "213", "312", "3412")),
        "prove 132 2314 mu",
    ]:
        took, memory = process(*PAM, *arguments.split())
        yield [f"pam {arguments}", f"{took:.1f} s", f"{memory:.2f} GB"]


def growth(words, method, n, further):
    """How the processor's time grows from n to `further`: as a power of n, and as a factor for each length."""

    def cost(length):
        start = time.process_time()
        list(terms(words, length, method=method))
        return time.process_time() - start

    ratio = cost(further) / cost(n)
    power, factor = log(ratio) / log(further / n), ratio ** (1 / (further - n))
    return [words, method, f"{n} to {further}", f"{power:.1f}", f"{factor:.2f}"]


if __name__ == "__main__":
    rows = [*methods(), *whole_processes(sys.argv[1:])]
    print(tabulate(rows, ["Work", "Time", ""], "github", disable_numparse=True), end="\n\n")
    cases = [
        (Sort("231"), "forests", 80, 120),
        (Sort("213"), "forests", 60, 90),
        (Sort("312"), "forests", 40, 60),
        (Sort("2143"), "forests", 35, 50),
        (Sort("1432"), "forests", 17, 20),
        (Sort("21", on=Cayley), "alphabets", 17, 22),
        (Sort("231"), "merging", 12, 14),
    ]
    headings = ["Set", "Method", "n", "Power of n", "Factor a length"]
    print(tabulate([growth(*case) for case in cases], headings, "github", disable_numparse=True))
