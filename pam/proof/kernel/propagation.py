"""Showing that clauses cannot all be true."""

from collections import defaultdict

from pam.proof.kernel.certificates import Clause, require


def refute(clauses: list[Clause], lemmas: list[Clause]) -> None:
    """Each lemma, and at last the empty clause, must follow by unit propagation."""
    containing: dict[int, list[Clause]] = defaultdict(list)
    known: set[int] = set()

    def leads_to_conflict(true: set[int], waiting: list[int]) -> bool:
        while waiting:
            literal = waiting.pop()
            if -literal in true:
                return True
            if literal in true:
                continue
            true.add(literal)
            for clause in containing[-literal]:
                if true.isdisjoint(clause):
                    still_open = [other for other in clause if -other not in true]
                    if not still_open:
                        return True
                    if len(still_open) == 1:
                        waiting.append(still_open[0])
        return False

    for number, clause in enumerate([*clauses, *lemmas, []]):
        if number >= len(clauses):
            require(0 not in clause, "a lemma has the literal 0")
            require(leads_to_conflict(set(known), [-literal for literal in clause]), "a lemma does not follow")
        if not known.isdisjoint(clause):
            continue
        still_open = [literal for literal in dict.fromkeys(clause) if -literal not in known]
        if not still_open or (len(still_open) == 1 and leads_to_conflict(known, still_open)):
            return
        for literal in still_open:
            containing[literal].append(still_open)
