"""The proofs of a certificate file as text. Each case gets the shortest argument that a few searches find."""

import re
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from pam.export import NotExportable
from pam.export.grounded import Grounded
from pam.export.text.deduction import Deducer, TooLong, pruned
from pam.export.text.notation import Notation
from pam.export.text.prose import Prose
from pam.logic.formulas import TRUE, Formula, all_of, parts_of
from pam.logic.runs import Leaving
from pam.logic.sets import FACTS
from pam.logic.tails import CONSTANTS_DEFINED
from pam.proof import store
from pam.proof.kernel import Certificate, Goal, check
from pam.proof.kernel.axioms import SOME_ENTRY, SOME_LETTER, axioms_of
from pam.proof.kernel.certificates import Refutation
from pam.proof.kernel.induction import facts_for
from pam.proof.search import search

_SEARCHES, _STEPS, _WIDTH = 8, 15_000, 118
_LETTERS = (
    "A name stands for the letter at one place of w, and two names may stand for the same one. x < y compares values, "
    "and x ≺ y says that x stands before y in w. x ≼ y says that x ≺ y or that they are one letter; so if they are "
    "told apart in any way, it gives x ≺ y."
)
_TAILS = (
    "σ1, σ2 and σ3 are the first entries of σ, and ≺ and < compare entries too. A tail f is a map from the entries to "
    "the letters. An occurrence of σ is given as two letters for σ1 and σ2, and a tail for the others."
)
_STACK = "Of two letters that lay under a third, the later one leaves first"
_LEGAL = "The letters that are in the stack together form no forbidden pattern, from the top down"
_BLOCKED = (
    "Then u could not go on z, but could once z had left. So u, z and letters under both form a forbidden pattern"
)
_GREEDY = [
    "Let x leave before y enters, u be the first letter to enter after x has left, and z the last to leave before u "
    f"enters. {_BLOCKED}",
    f"Let x leave before y enters, z be the last letter to do so, and u the first to enter after z has left. "
    f"{_BLOCKED}",
]
_SHORTEST = (
    "w has one letter, or the statement holds of the letters before its last, which leave each stack in the order "
    "that they would alone: "
)
_GREEDY_IN_GENERAL = ["If x leaves before y enters, the next letter would have begun a forbidden pattern on top of x"]


def text_file(proofs: store.Proofs) -> str:
    """The kernel must have accepted the proofs."""
    results = store.results_in(proofs)
    names: dict[object, str] = {}
    blocks = []
    for number, ((goal, lemmas), certificate) in enumerate(proofs.items(), 1):
        if not isinstance(goal, Goal) or not isinstance(certificate, list):
            raise NotExportable("a proof about counts")
        names[goal] = ("Theorem" if goal in results else "Lemma") + f" {number}" * (len(proofs) > 1)
        whole = goal.given(lemma for lemma in lemmas if isinstance(lemma, Goal))
        lines = [
            f"{names[goal]}. {store.written(goal)}.",
            *_in_symbols(goal, whole),
            *_proof(goal, whole, certificate, [names[one] for one in lemmas]),
        ]
        blocks.append("\n".join(map(_wrapped, lines)))
    return "\n\n\n".join(blocks)


def _in_symbols(goal: Goal, whole: Goal) -> list[str]:
    """The statement once more, if it is written with the words of pam's formulas."""
    notation = Notation(whole.rankings)
    if all(map(notation.headline, goal.statement.leaves())):
        return []
    return [f"In the symbols below: {notation.says(goal.statement)}."]


def _proof(own: Goal, goal: Goal, certificate: Certificate, lemmas: list[str]) -> Iterator[str]:
    """`goal` says that the lemmas imply the statement's own goal."""
    notation = Notation(goal.rankings)
    axioms = _axioms(goal, notation)
    lines: list[str] = []
    cited: set[Formula] = set()
    for number, (failure, refutation) in enumerate(zip(goal.cases, certificate, strict=True), 1):
        case = facts_for(own, failure, refutation)
        labels = {
            fact: f"({chr(ord('A') + place) if place < 26 else place})"
            for place, fact in enumerate(dict.fromkeys(case))
        }
        lines += ["", f"Case {number}."] if len(goal.cases) > 1 else []
        for fact, label in labels.items():
            lines += [
                f"  {label} {_stated(fact, notation) if fact in set(failure) else _SHORTEST + notation.says(fact)}."
            ]
        labels |= {axiom: label for axiom, (label, _) in axioms.items() if axiom not in labels}
        argument, prose = _shortest(goal, case, refutation, notation, labels)
        lines += [f"  {line}" for line in argument]
        cited |= prose.cited
    yield from (
        "",
        " ".join([_LETTERS, *[_TAILS] * goal.speaks_of_sigma, *(_run(one, notation) for one in notation.stacks)]),
    )
    if used := [axiom for axiom in axioms if axiom in cited]:
        yield from ("", "These hold, by the definitions:")
        yield from (f"  {axioms[one][0]} {axioms[one][1]}{_stated(one, notation)}." for one in used)
    given = f"{', '.join(lemmas)} hold{'s' * (len(lemmas) == 1)} and " if lemmas else ""
    cases = "the following holds" if len(goal.cases) == 1 else f"we are in one of {len(goal.cases)} cases"
    fails = (
        "w is a shortest word of which the statement fails"
        if store.is_by_induction(certificate)
        else "the statement fails"
    )
    yield from ("", f"Proof. If {given}{fails}, then {cases}.", *lines, "∎")


def _shortest(
    goal: Goal, case: list[Formula], refutation: Refutation, notation: Notation, labels: dict[Formula, str]
) -> tuple[list[str], Prose]:
    arguments = []
    for whole, one in _refutations(goal, case, refutation):
        with suppress(TooLong):
            grounded = Grounded(whole, case, one)
            prose = Prose(grounded, notation, labels)
            arguments.append((prose.argued(*pruned(Deducer(grounded, case).argument())), prose))
    if arguments:
        return min(arguments, key=lambda argument: sum(map(len, argument[0])))
    prose = Prose(Grounded(goal, case, refutation), notation, labels)
    return prose.listed(), prose


def _refutations(goal: Goal, case: list[Formula], stored: Refutation) -> Iterator[tuple[Goal, Refutation]]:
    yield goal, stored
    alone = replace(goal, statement=~all_of(case))
    is_same_case = alone.cases == [list(dict.fromkeys(case))]  # a case may name a fact twice
    for seed in range(1, _SEARCHES + 1) if is_same_case else ():
        if not (found := search(alone, _STEPS, seed).certificate) and seed > 2:
            return
        if found and not store.is_by_induction(found):
            check(alone, found)
            yield alone, found[0]


def _axioms(goal: Goal, notation: Notation) -> dict[Formula, tuple[str, str]]:
    """For each, its label, and its meaning in words."""
    found = {SOME_LETTER: ("(w is not empty)", ""), SOME_ENTRY: ("(σ is not empty)", "")}
    found |= {
        fact: (f"(family {k})", f"As w is one of the {goal.family.kind}, ")
        for k, fact in enumerate(FACTS[goal.family], 1)
    }
    about_sigma = [*parts_of(all_of(CONSTANTS_DEFINED), is_all=True), *parts_of(goal.hypothesis, is_all=True)]
    found |= {fact: (f"(σ {k})", "") for k, fact in enumerate(about_sigma, 1)}
    for stack in notation.stacks:
        (is_a_stack, *legal), greedy = axioms_of(stack)
        index = notation.index(stack) * (len(notation.stacks) > 1)
        found[is_a_stack] = f"(stack{index})", f"{_STACK}. In full, "
        found |= {axiom: (f"(legal{index}{'′' * k})", f"{_LEGAL}. In full, ") for k, axiom in enumerate(legal)}
        for k, (axiom, meaning) in enumerate(
            zip(greedy, _GREEDY if len(greedy) > 1 else _GREEDY_IN_GENERAL, strict=True)
        ):
            found[axiom] = f"(greedy{index}{'′' * k})", f"{meaning}. In full, "
    return found


def _run(stack: Leaving, notation: Notation) -> str:
    index, source = notation.index(stack), stack.source
    patterns = ", ".join(map(str, stack.machine.patterns))
    taken = "" if source.takes == TRUE else f", taking just the letters x with {notation.says(source.takes, ['x'])}"
    stated = f"S{index} is the stack that avoids {patterns}, run on {notation.word(source)}{taken}"
    return f"{stated}. x ≺{index} y says that x leaves it before y, and x ≼{index} y allows them to be one letter."


def _stated(fact: Formula, notation: Notation) -> str:
    return ": ".join(filter(None, [notation.headline(fact), notation.says(fact)]))


def _wrapped(line: str) -> str:
    indent = " " * (len(line) - len(line.lstrip()) + 3 * line.startswith(" "))
    unbroken = re.sub(r" ([<≤≺≼][₀-₉]*) ", "\0\\1\0", line)  # a comparison stays on one line
    return textwrap.fill(unbroken, _WIDTH, subsequent_indent=indent, break_long_words=False).replace("\0", " ")
