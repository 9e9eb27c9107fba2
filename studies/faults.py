"""Wrong machines, as a pytest plugin for studies/sensitivity.py. Nothing in pam imports this file."""

import os
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import pytest

from pam import Machine, Sort
from pam.combinatorics import Bivincular, Word
from pam.harness.bounds.depth import Depth
from pam.machine import ReferenceMachine, Trace


def untied(content):
    """The content as a permutation, in which the upper of two equal letters is the smaller."""
    order = sorted(range(len(content)), key=content.__getitem__)
    return tuple(order.index(i) + 1 for i in range(len(content)))


def inverse(pattern):
    return pattern.inverse() if pattern.word.is_permutation() else pattern


def consecutive(pattern):
    return Bivincular(pattern.word, range(1, len(pattern.word)))


@dataclass(frozen=True)
class Fault:
    """The defaults are the right machine."""

    description: str
    patterns: object = tuple
    content: object = tuple
    #: How many letters leave the first stack, given how many should and how many it holds.
    pops: object = lambda due, held: due
    #: Whether the second stack lets x onto its top letter.
    admits: object = lambda x, top: x <= top


FAULTS = {
    "none": Fault("No fault"),
    "upside-down": Fault("The stack is read from bottom to top", content=lambda content: content[::-1]),
    "reversed": Fault("Each pattern is reversed", patterns=lambda ps: [p.reverse() for p in ps]),
    "inverted": Fault("Each pattern is inverted", patterns=lambda ps: map(inverse, ps)),
    "complemented": Fault("Each pattern is complemented", patterns=lambda ps: [p.complement() for p in ps]),
    "one-pop": Fault("One pop where a loop is due", pops=lambda due, held: min(due, 1)),
    "emptied": Fault("The whole stack is emptied", pops=lambda due, held: due and held),
    "never-pops": Fault("The first stack ignores its patterns", patterns=lambda ps: []),
    "consecutive": Fault("Only consecutive occurrences are seen", patterns=lambda ps: map(consecutive, ps)),
    "first-pattern": Fault("Only the first pattern of Σ is used", patterns=lambda ps: ps[:1]),
    "untied": Fault("Equal letters are treated as unequal", content=untied),
    "pops-on-ties": Fault("The second stack pops on ties", admits=lambda x, top: x < top),
    "no-second-stack": Fault("The second stack is left out", admits=lambda x, top: False),
}


def install(fault, on_use):
    @lru_cache(maxsize=1 << 12)
    def seen(patterns):
        return tuple(fault.patterns(patterns))

    def allows(machine, content):
        on_use()
        return not any(pattern.occurs_in(fault.content(content)) for pattern in seen(machine.patterns))

    @lru_cache(maxsize=1 << 19)
    def run(machine, word):
        first, second, moves = (), [], ""
        for letter in (*word, None):
            due = len(first)
            if letter:
                due = next(k for k in range(len(first) + 1) if allows(machine, (letter, *first[k:])))
                due = fault.pops(due, len(first))
            for x in first[:due]:
                while second and not fault.admits(x, second[-1]):
                    second.pop()
                    moves += "O"
                second.append(x)
                moves += "T"
            first, moves = ((letter, *first[due:]), moves + "I") if letter else ((), moves + "O" * len(second))
        return Trace(word, moves)

    def trace(machine, word):
        on_use()
        return run(machine, Word(word))

    def without_engine(machine, *patterns, construct=Machine.__init__):
        construct(machine, *patterns)
        machine.forbidden.compiles = False

    def listing(words, n, of_length=Sort.of_length):
        on_use()  # it may come from a cache
        return of_length(words, n)

    ReferenceMachine.allows, ReferenceMachine.trace = allows, trace
    Machine.__init__, Sort.of_length = without_engine, listing
    # The exhaustive part has to catch a fault by itself.
    Depth.random_cases = lambda depth, each_sigma: 0


uses = set()


def pytest_configure():
    install(FAULTS[os.environ["PAM_FAULT"]], lambda: uses.add(True))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """List the claims that run a machine."""
    uses.clear()
    try:
        return (yield)
    finally:
        claim = item.get_closest_marker("pam_claim")
        if uses and claim:
            with Path(os.environ["PAM_MACHINE_CLAIMS"]).open("a") as file:
                print(claim.kwargs["id"], file=file)
