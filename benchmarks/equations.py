"""The cost of proving equations, and of counting from them, as whole processes.

    python benchmarks/equations.py [CHECKOUT]

CHECKOUT is another version of pam, whose count to n = 200 is timed beside this one's.
"""

import sys
from itertools import combinations
from math import log

from counting import PAM, process
from tabulate import tabulate

from pam import Permutations


def derivations():
    machines = [
        *map(str, Permutations.up_to(4, start=2)),
        *map("{0[0]},{0[1]}".format, combinations(Permutations.of_length(3), 2)),
    ]
    times = {machine: process(*PAM, "derive", machine, may_fail=True) for machine in machines}
    proved = {machine: seconds for machine, (seconds, memory) in times.items() if memory}
    for machine in ("231", "213", max(proved, key=proved.get)):
        yield [f"pam derive {machine}", f"{proved[machine]:.1f} s", f"{len(proved)} machines are proved"]
    slowest = max(times.keys() - proved.keys(), key=times.get)
    yield [f"pam derive {slowest}", f"{times[slowest][0]:.1f} s", "the slowest refusal"]


def counts(checkout):
    ours, _ = process(*PAM, "count", "231", "-n", "200")
    theirs = checkout and process(*PAM, "count", "231", "-n", "200", cwd=checkout)[0]
    yield ["pam count 231 -n 200", f"{ours:.1f} s", f"{theirs / ours:.1f} times as fast as the other" if theirs else ""]
    for sigma in ("231", "213"):
        (half, memory), (whole, most) = (process(*PAM, "count", sigma, "-n", n) for n in ("5000", "10000"))
        yield [f"pam count {sigma} -n 5000", f"{half:.1f} s", f"{memory:.2f} GB"]
        yield [f"pam count {sigma} -n 10000", f"{whole:.1f} s", f"{most:.2f} GB; as n^{log(whole / half, 2):.1f}"]


if __name__ == "__main__":
    print(tabulate([*derivations(), *counts(sys.argv[1] if sys.argv[1:] else None)]))
