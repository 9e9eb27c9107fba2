"""A goal as a referee reads it in Lean: in terms of lists, `Contains` and `Sortable`."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from pam.combinatorics.patterns import Pattern
from pam.errors import InputError
from pam.export.lean.axioms import Shapes
from pam.export.lean.terms import Known, Vocabulary, joined, listed, names, opened, paired, variables_of
from pam.logic.formulas import Exists, Formula, Junction, Less, any_of, parts_of
from pam.logic.orders import INPUT
from pam.logic.recognising import avoided
from pam.logic.runs import Leaving, Run
from pam.logic.structures import POSITION, VALUE
from pam.logic.writing import equivalence_in, letter_names


class Statements:
    def __init__(self, vocabulary: Vocabulary, shapes: Shapes) -> None:
        self._vocabulary, self._shapes = vocabulary, shapes
        #: The definitions of the runs that have been named, each after those that it needs.
        self.runs: dict[Leaving, str] = {}

    def says(self, statement: Formula) -> str:
        return _connected(statement, self._closed)

    def define(self, stack: Leaving) -> str:
        source = stack.source
        if stack not in self.runs:
            order = self.define(source.ranking) if isinstance(source.ranking, Leaving) else "(finRange w.length)"
            patterns = listed(listed(pattern.word) for pattern in stack.machine.patterns)
            takes = self._spelled(source.takes, ["a"])
            arguments = f"{patterns} {order}{'.reverse' * source.backwards} fun a => {takes}"
            self.runs[stack] = f"def {self._vocabulary.run(stack)} (w : List Nat) := leaving w {arguments}"
        return f"({self._vocabulary.run(stack)} w)"

    def _closed(self, leaf: Exists) -> str:
        match _named(leaf):
            case Leaving() as stack:
                sortable = f"Sortable {listed(listed(pattern.word) for pattern in stack.machine.patterns)} w"
                return f"¬{sortable}" if leaf.holds else sortable
            case Pattern() as pattern:
                return f"{'¬' * (not leaf.holds)}Contains w {listed(pattern.word)}"
        return self._spelled(leaf, [])

    def _spelled(self, formula: Formula, letters: Sequence[str]) -> str:
        if isinstance(formula, Junction):
            return joined(formula.is_all, [self._spelled(part, letters) for part in formula.parts])
        assert isinstance(formula, Less | Exists)
        at = [letters[variable] for variable in variables_of(formula)]
        sign = "" if formula.holds else "¬"
        if isinstance(formula, Exists):
            own = letter_names(formula.template.bound, letters)
            body = self._spelled(formula.template.body, [*at, *own])
            body = body[1:-1] if isinstance(formula.template.body, Junction) and formula.template.body.parts else body
            return f"({sign}∃ {' '.join(own)} : Letter w, {body})"
        if isinstance(formula.ranking, Leaving):
            return f"{sign}Before {self.define(formula.ranking)} {' '.join(at)}"
        return sign + {POSITION: "{} < {}", VALUE: "w[{}] < w[{}]"}[formula.ranking].format(*at)

    def proof(self, statement: Formula, proved: str) -> str:
        """From a proof of the statement in the kernel's words. The two differ only in connectives and names."""
        atoms = list(dict.fromkeys(leaf if leaf.holds else ~leaf for leaf in _leaves(statement)))
        own = _connected(statement, lambda leaf: self._variable(leaf, atoms))
        theirs = _plainly(statement, atoms)
        links = [f"({'¬' * isinstance(_named(atom), Leaving)}A{k} ↔ B{k})" for k, atom in enumerate(atoms)]
        variables = " ".join(f"A{k} B{k}" for k in range(len(atoms)))
        lemma = f"∀ {variables or '_'} : Prop, {' → '.join([*links, theirs, own])}"
        return f"(by grind : {lemma}) {'_ _ ' * len(atoms) or 'True '}{' '.join(map(self._link, atoms))} {proved}"

    def _variable(self, leaf: Exists, atoms: list[Exists]) -> str:
        is_denied = leaf.holds == isinstance(_named(leaf), Leaving)
        return f"{'¬' * is_denied}A{atoms.index(leaf if leaf.holds else ~leaf)}"

    def _link(self, atom: Exists) -> str:
        stated = f"{self._closed(atom)} ↔ {self._vocabulary.says(atom)}"
        match _named(atom):
            case Leaving() as stack:
                return f"(show {stated} from not_sortable_iff w _ {self._vocabulary.ranking(stack)} rfl)"
            case Pattern() as pattern:
                return f"(show {stated} from {self._contains(atom, pattern)})"
        return f"(show {stated} from Iff.rfl)"

    def _contains(self, atom: Exists, pattern: Pattern) -> str:
        letters = range(len(pattern.word))
        formula, lemma = self._shapes.at(pattern.word, letters)
        chain = [Less(POSITION, (x, x + 1)) for x in letters[:-1]]
        forwards = Known().learn(formula, f"({lemma}.1 same)")
        for place, link in enumerate(chain):
            forwards.learn(link, f"chain{'.2.2' * place}.2.1")
        backwards = Known().learn(body := opened(atom, letters), "h")
        rising = paired([*(proof for link in chain for proof in ("trivial", backwards.prove(link))), "trivial"])
        own = names(letters, ", ")
        return (
            f"(contains_iff w _).trans ⟨fun ⟨{own}, chain, same⟩ => ⟨{own}, {forwards.prove(body)}⟩, "
            f"fun ⟨{own}, h⟩ => ⟨{own}, {rising}, {lemma}.2 {backwards.prove(formula)}⟩⟩"
        )


def _leaves(statement: Formula) -> Iterator[Exists]:
    return (leaf for leaf in statement.leaves() if isinstance(leaf, Exists))


def _named(leaf: Exists) -> Leaving | Pattern | None:
    """The run that the leaf says is unsortable, or the classical pattern that it says the word contains."""
    with suppress(InputError):
        order, pattern = avoided(leaf)
        if pattern.is_classical and order.contains(pattern) in {leaf, ~leaf}:
            if isinstance(stack := order.ranking, Leaving) and Run(stack.machine).sorts in {leaf, ~leaf}:
                return stack
            return pattern if order == INPUT else None
    return None


def _connected(formula: Formula, say: Callable[[Exists], str]) -> str:
    if not isinstance(formula, Junction):
        assert isinstance(formula, Exists)
        return say(formula)
    if sides := equivalence_in(formula):
        return f"({' ↔ '.join(_connected(side, say) for side in sides)})"
    *others, last = parts_of(formula, is_all=False) or [formula]
    if others:
        return f"({_connected(~any_of(others), say)} → {_connected(last, say)})"
    return joined(formula.is_all, [_connected(part, say) for part in formula.parts])


def _plainly(formula: Formula, atoms: list[Exists]) -> str:
    if isinstance(formula, Junction):
        return joined(formula.is_all, [_plainly(part, atoms) for part in formula.parts])
    assert isinstance(formula, Exists)
    return f"B{atoms.index(formula)}" if formula.holds else f"¬B{atoms.index(~formula)}"
