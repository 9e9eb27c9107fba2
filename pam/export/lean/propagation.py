"""Unit propagation once more, keeping the reason for each step, and then only the steps that are needed."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from pam.proof.kernel.certificates import Clause


class Unit(NamedTuple):
    """The literal holds, since the others of the clause with that number are false."""

    literal: int
    clause: int


class Lemma(NamedTuple):
    """Were the clause `number` false, these units would follow, and falsify the clause `conflict`."""

    number: int
    units: list[Unit]
    conflict: int


def needed_steps(clauses: list[Clause], lemmas: list[Clause]) -> list[Unit | Lemma]:
    """The last is a lemma for the empty clause. Lemmas are numbered after the clauses."""
    everything = [*clauses, *lemmas, []]
    containing: dict[int, list[int]] = defaultdict(list)
    known: dict[int, int] = {}
    steps: list[Unit | Lemma] = []

    def propagate(true: dict[int, int], waiting: list[int]) -> int | None:
        for number in waiting:
            if true.keys().isdisjoint(everything[number]):
                still_open = {literal for literal in everything[number] if -literal not in true}
                if not still_open:
                    return number
                if len(still_open) == 1:
                    (literal,) = still_open
                    true[literal] = number
                    waiting += containing[-literal]
        return None

    for number, clause in enumerate(everything):
        if not known.keys().isdisjoint(clause):
            continue
        if number >= len(clauses):
            true = known | {-literal: -1 for literal in clause if -literal not in known}
            assumed = len(true)
            conflict = propagate(true, [other for literal in clause for other in containing[literal]])
            if conflict is None:  # it is a tautology
                continue
            steps.append(Lemma(number, [Unit(*item) for item in true.items()][assumed:], conflict))
        for literal in clause:
            containing[literal].append(number)
        before = len(known)
        conflict = propagate(known, [number])
        steps += [Unit(*item) for item in known.items()][before:] if len(known) > before else []
        if conflict is not None:
            steps.append(Lemma(len(everything) - 1, [], conflict))
            break
    return _trimmed(steps, everything)


def _trimmed(steps: list[Unit | Lemma], clauses: list[Clause]) -> list[Unit | Lemma]:
    used = {len(clauses) - 1}
    wanted: set[int] = set()

    def kept(units: Iterable[Unit], wanted: set[int]) -> list[Unit]:
        found = []
        for unit in units:
            if unit.literal in wanted:
                used.add(unit.clause)
                wanted |= {-literal for literal in clauses[unit.clause]}
                wanted -= {unit.literal, -unit.literal}
                found.append(unit)
        return found

    trimmed: list[Unit | Lemma] = []
    for step in reversed(steps):
        if isinstance(step, Unit):
            trimmed += kept([step], wanted)
        elif step.number in used:
            used.add(step.conflict)
            inside = {-literal for literal in clauses[step.conflict]}
            trimmed.append(step._replace(units=kept(reversed(step.units), inside)[::-1]))
            wanted |= inside - {-literal for literal in clauses[step.number]}
    return trimmed[::-1]
