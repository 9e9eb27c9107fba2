"""The kernel's axioms for one run, in its own words, from the library's theorem about every run."""

from collections.abc import Sequence
from itertools import pairwise

from pam.combinatorics.words import Word
from pam.export.lean.terms import Known, Vocabulary, binder, listed, names, opened, paired
from pam.logic.formulas import Exists, Formula, parts_of
from pam.logic.letters import Letter, less
from pam.logic.orders import shape
from pam.logic.runs import Leaving
from pam.proof.kernel.axioms import axioms_of

X, Y, S, P, Z = range(5)


class Shapes:
    """For each pattern, the lemma that `SameOrder` is what `shape` says."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._proved: dict[Word, str] = {}

    def at(self, word: Word, variables: Sequence[int]) -> tuple[Formula, str]:
        if word not in self._proved:
            name = self._proved[word] = f"shape{len(self._proved)}"
            own = range(len(word))
            stated = self._vocabulary.says(shape(word, *map(Letter, own)))
            self._vocabulary.declarations.append(
                f"theorem {name} (w){binder(own)} :\n"
                f"    SameOrder {listed(word)} ([{names(own, ', ')}].map (value w)) ↔ {stated} := by\n"
                "  simp [SameOrder, Lt] <;> omega"
            )
        return shape(word, *map(Letter, variables)), f"({self._proved[word]} w {names(variables)})"


class RunAxioms:
    def __init__(self, stack: Leaving, vocabulary: Vocabulary, shapes: Shapes) -> None:
        self._stack, self._vocabulary, self._shapes = stack, vocabulary, shapes
        self._name = vocabulary.run(stack)
        self._words = [pattern.word for pattern in stack.machine.patterns]

    def declare(self) -> dict[Formula, str]:
        """The name of each axiom's theorem."""
        source, vocabulary, run = self._stack.source, self._vocabulary, self._name
        lists = f"({vocabulary.run(source.ranking)}_lists w)" if isinstance(source.ranking, Leaving) else "lists_input"
        lists += ".reverse" * source.backwards
        takes = f"(fun x0 => {vocabulary.says(source.takes)})"
        entering, leaving = vocabulary.says(self._enters(0, 1)), vocabulary.ranking(self._stack)
        patterns = listed(map(listed, self._words))
        vocabulary.declarations += [
            f"theorem {run}_lists (w) : Lists ({run} w) (Lt {leaving}) := {lists}.leaving {patterns} {takes}",
            f"theorem {run}_run (w) : IsRun (value w) {patterns} {takes} (fun x0 x1 => {entering}) (Lt {leaving}) :=\n"
            f"  {lists}.isRun {patterns} {takes} (by simp)",
        ]
        (is_a_stack, *legal), (forwards, backwards) = axioms_of(self._stack)
        proofs = {is_a_stack: self._is_a_stack(is_a_stack)}
        proofs |= {axiom: self._is_legal(axiom, word) for axiom, word in zip(legal, self._words, strict=True)}
        proofs |= {forwards: self._is_greedy(forwards, "next"), backwards: self._is_greedy(backwards, "last")}
        theorems = {axiom: f"{run}_axiom{number}" for number, axiom in enumerate(proofs)}
        for axiom, steps in proofs.items():
            header = f"theorem {theorems[axiom]} (w) : {vocabulary.says(axiom)} := by"
            vocabulary.declarations.append("\n  ".join([header, f"have run := {run}_run w", *steps]))
        return theorems

    def _has(self, x: int) -> Formula:
        return self._stack.source.has(Letter(x))

    def _enters(self, x: int, y: int) -> Formula:
        source = self._stack.source
        return less(source.ranking, *map(Letter, (y, x) if source.backwards else (x, y)))

    def _leaves(self, x: int, y: int) -> Formula:
        return less(self._stack, Letter(x), Letter(y))

    def _apart(self, x: int, y: int) -> list[Formula]:
        return [self._has(x), self._has(y), self._enters(x, y), self._leaves(x, y)]

    def _learn_stacked(self, known: Known, letters: Sequence[int], proof: str) -> None:
        for upper, lower in pairwise(letters):
            known.learn(self._has(upper), f"{proof}.1")
            known.learn_each([self._enters(lower, upper), self._leaves(upper, lower)], f"{proof}.2.1")
            proof += ".2.2"
        known.learn(self._has(letters[-1]), f"(id {proof} : {self._vocabulary.says(self._has(letters[-1]))})")

    def _stacked(self, known: Known, letters: Sequence[int]) -> str:
        proofs = []
        for upper, lower in pairwise(letters):
            proofs.append(known.prove(self._has(upper)))
            proofs.append(known.prove_each([self._enters(lower, upper), self._leaves(upper, lower)]))
        return paired([*proofs, known.prove(self._has(letters[-1]))])

    def _is_a_stack(self, axiom: Formula) -> list[str]:
        known = Known().learn(opened(_leaf(axiom), range(3)), "h")
        orders = [self._enters(0, 1), self._enters(1, 2), self._leaves(2, 0), self._leaves(0, 1)]
        facts = known.prove_each([*map(self._has, range(3)), *orders])
        return ["rintro ⟨x0, x1, x2, h⟩", f"exact run.stack x0 x1 x2 {facts}"]

    def _is_legal(self, axiom: Formula, word: Word) -> list[str]:
        letters = range(len(word))
        known = Known().learn(opened(_leaf(axiom), letters), "h")
        formula, lemma = self._shapes.at(word, letters)
        facts = f"{self._stacked(known, letters)} ({lemma}.2 {known.prove(formula)})"
        listing = names(letters, ", ")
        return [f"rintro ⟨{listing}, h⟩", f"exact run.legal {listed(word)} (by simp) [{listing}] {facts}"]

    def _is_greedy(self, axiom: Formula, form: str) -> list[str]:
        known = Known().learn(opened(_leaf(axiom), (X, Y)), "h")
        no_valley = _leaf(parts_of(opened(_leaf(axiom), (X, Y)), is_all=True)[-1])
        steps = ["rintro ⟨x0, x1, h⟩"]
        steps += [f"obtain ⟨x2, x3, k, near, valley⟩ := run.{form} x0 x1 {known.prove_each(self._apart(X, Y))}"]
        if form == "next":
            known.learn_each([~self._enters(X, S), ~self._leaves(S, X), self._enters(X, P)], "k")
            rules = [("near", self._apart(X, Z), self._enters(Z, P))]
        else:
            known.learn_each([~self._enters(Y, P), ~self._leaves(P, Y), self._leaves(S, Y)], "k")
            rules = [("near", self._apart(Z, Y), self._leaves(S, Z))]
        known.learn_each(self._apart(S, P), "valley.1")
        rules += [("valley.2.1", self._apart(S, Z), self._enters(Z, P))]
        rules += [("valley.2.2", self._apart(Z, P), self._leaves(S, Z))]
        body = opened(no_valley, (S, P))
        for number, leaf in enumerate(parts_of(body, is_all=True)):
            if isinstance(leaf, Exists) and not leaf.holds and not known.can_prove(leaf):
                steps += [f"have none{number} : {self._vocabulary.says(leaf)} := by", *_none(known, leaf, rules)]
                known.learn(leaf, f"none{number}")
        unders = [range(Z + 1, Z + len(word) - 1) for word in self._words]
        branches = [f"⟨{''.join(f'x{x}, ' for x in under)}same, below, beneath⟩" for under in unders]
        steps += [f"obtain {' | '.join(branches)} | never := run.trigger x2 x3 valley"]
        for word, under in zip(self._words, unders, strict=True):
            proof = self._with_trigger(Known(known), body, word, under).prove(body)
            steps += [f"· exact {known.prove(no_valley)} ⟨x2, x3, {proof}⟩"]
        return [*steps, "· exact never"]

    def _with_trigger(self, known: Known, body: Formula, word: Word, under: Sequence[int]) -> Known:
        formula, lemma = self._shapes.at(word, (P, S, *under))
        known.learn(formula, f"({lemma}.1 same)")
        self._learn_stacked(known, (S, *under), "below")
        self._learn_stacked(known, (P, *under), "beneath")
        for leaf in body.leaves():
            is_like = isinstance(leaf, Exists) and leaf.holds and leaf.template.bound == len(under)
            if is_like and not known.can_prove(leaf) and known.can_prove(found := opened(_leaf(leaf), under)):
                known.learn(leaf, f"⟨{names(under, ', ')}, {known.prove(found)}⟩")
        return known


def _none(known: Known, leaf: Exists, rules: list[tuple[str, list[Formula], Formula]]) -> list[str]:
    """No letter z is of these kinds, each by one of the rules."""
    kinds = parts_of(opened(leaf, [Z]), is_all=False)
    steps = [f"  rintro ⟨x{Z}, {' | '.join('z' * len(kinds))}⟩"]
    for kind in kinds:
        here = Known(known).learn(kind, "z")
        rule, apart, order = next(rule for rule in rules if all(map(here.can_prove, [*rule[1], rule[2]])))
        steps += [f"  · exact {rule} x{Z} {here.prove_each(apart)} {here.prove(order)}"]
    return steps


def _leaf(formula: Formula) -> Exists:
    assert isinstance(formula, Exists)
    return formula
