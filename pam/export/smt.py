"""Certificates in SMT-LIB 2: the goal and the axioms in first-order logic, with the certificate's steps as hints."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from pam.export import NotExportable
from pam.export.grounded import Grounded
from pam.logic.formulas import Exists, Formula, Junction, Less, Template
from pam.logic.structures import POSITION, VALUE, Ranking
from pam.logic.terms import ENTRY, LETTER, TAIL, Image, Term
from pam.proof import store
from pam.proof.kernel import Certificate, Goal
from pam.proof.kernel.certificates import Points, Refutation
from pam.proof.kernel.induction import facts_for, holds_of_the_prefix

_PREFACE = """\
; Each (check-sat) should answer unsat: then that goal follows from the axioms and the lemmas asserted above it.
; The letters of a word are things of the sort U; so are the entries of σ, and tails, if the goal has a σ.
; Tk names a quantified formula, and Tk.body its body.
; What this leaves on trust: the axioms, and that the best of finitely many witnesses exists.
(set-option :incremental true)
(set-logic UF)
(declare-sort U 0)
(declare-fun letter (U) Bool)
(declare-fun entry (U) Bool)
(declare-fun tail (U) Bool)
(declare-fun image (U U) U) ; the letter to which a tail sends an entry
(assert (forall ((f U) (e U)) (letter (image f e))))"""
_INDUCTION = """\
; Also left on trust: the word may be taken to be a shortest counterexample. Then it has one letter, or the goal
; holds of the letters before its last, which leave each stack in the order that they would alone."""
_KINDS = {LETTER: "letter", ENTRY: "entry", TAIL: "tail"}


def smt_file(proofs: store.Proofs) -> str:
    lines = [_PREFACE]
    for (goal, lemmas), certificate in proofs.items():
        if not isinstance(goal, Goal) or not isinstance(certificate, list):
            raise NotExportable("a proof about counts")
        lines += _Problem(goal, [lemma for lemma in lemmas if isinstance(lemma, Goal)]).lines(certificate)
    return "\n".join(lines)


class _Problem:
    def __init__(self, goal: Goal, lemmas: list[Goal]) -> None:
        self._goal, self._lemmas, self._whole = goal, lemmas, goal.given(lemmas)
        self._templates: dict[Template, str] = {}
        self._definitions: list[str] = []

    def lines(self, certificate: Certificate) -> Iterator[str]:
        asserted = [*self._stated()]
        if store.is_by_induction(certificate):
            asserted += [_INDUCTION, f"(assert {self._says(holds_of_the_prefix(self._goal.statement))})"]
        for number, (case, refutation) in enumerate(zip(self._whole.cases, certificate, strict=True), 1):
            facts = facts_for(self._goal, case, refutation)
            asserted += self._hints(Grounded(self._whole, facts, refutation), refutation, f"c{number}p")
        yield f"\n; {store.written(self._goal)}\n(push 1)"
        yield from self._orders()
        for number, constant in enumerate(self._whole.constants):
            yield f"(declare-const k{number} U) (assert ({_KINDS[constant.kind]} k{number})) ; {constant.name}"
        yield from (*self._definitions, *asserted, "(check-sat)\n(pop 1)")

    def _orders(self) -> Iterator[str]:
        yield "; The orders: by position, by value, and of leaving each stack. Only values may tie, if words have ties."
        for ranking in self._whole.rankings:
            less = self._order(ranking)
            tied = "true" if ranking is VALUE and self._whole.has_ties else "(= x y)"
            pair = f"(and (not (and ({less} x y) ({less} y x))) (or ({less} x y) ({less} y x) {tied}))"
            yield f"(declare-fun {less} (U U) Bool)"
            yield f"(define-fun {less}.pair ((x U) (y U)) Bool {pair})"
            triple = f"(=> ({less} x z) (or ({less} x y) ({less} y z)))"
            yield f"(define-fun {less}.triple ((x U) (y U) (z U)) Bool {triple})"
            yield f"(assert (forall ((x U) (y U) (z U)) (and ({less}.pair x y) ({less}.triple x y z))))"

    def _stated(self) -> Iterator[str]:
        yield "; The axioms: what holds of the family and of σ; and for each run, stack, legal and greedy."
        yield from (f"(assert {self._says(axiom)})" for axiom in self._whole.premises([]))
        for lemma in self._lemmas:
            yield f"; A lemma, proved above: {store.written(lemma)}\n(assert {self._says(lemma.statement)})"
        yield f"; The goal, denied.\n(assert (not {self._says(self._goal.statement)}))"

    def _hints(self, grounded: Grounded, refutation: Refutation, prefix: str) -> Iterator[str]:
        def at(points: Points) -> list[str]:
            def name(point: int) -> str:
                return f"k{point}" if point < len(self._whole.constants) else f"{prefix}{point}"

            return [f"(image {name(p[0])} {name(p[1])})" if isinstance(p, tuple) else name(p) for p in points]

        yield "; One case. New names for the best witnesses of a formula, if it has any:"
        for named in grounded.named:
            for point, kind in zip(at(named.own), named.template.kinds, strict=True):
                yield f"(declare-const {point} U) (assert ({_KINDS[kind]} {point}))"
            exists, names = self._says(named.template.exists, at(named.points)), at(named.points)
            yield f"(assert (=> {exists} {self._body(named.template, names)}))"
            yield from (f"(assert (=> {exists} {self._says(~rival.exists, names)}))" for rival in named.rivals)
        yield "; Instances, which are true in any structure:"
        for template, points in grounded.instances:
            yield f"(assert (=> {self._body(template, at(points))} {self._says(template.exists, at(points))}))"
        yield "; Instances of the axioms of the orders and of images:"
        pairs = [meaning[1:] for meaning in grounded.variables if meaning[0] is POSITION]
        for point in dict.fromkeys(point for pair in pairs for point in pair):
            (x,) = at((point,))
            yield f"(assert (and {self._each('pair', [x, x])}{f' (letter {x})' * isinstance(point, tuple)}))"
        yield from (f"(assert (and {self._each('pair', at(pair))}))" for pair in pairs[::2])
        for number, *triple in refutation.triples:
            less = self._order(self._whole.rankings[number])
            orders = (f"({less}.triple {' '.join(order)})" for order in permutations(at(tuple(triple))))
            yield f"(assert (and {' '.join(orders)}))"

    def _each(self, axiom: str, names: Sequence[str]) -> str:
        return " ".join(f"({self._order(ranking)}.{axiom} {' '.join(names)})" for ranking in self._whole.rankings)

    def _order(self, ranking: Ranking) -> str:
        return {POSITION: "before", VALUE: "below"}.get(ranking) or f"leaves{self._whole.rankings.index(ranking) - 1}"

    def _body(self, template: Template, names: Sequence[str]) -> str:
        return f"({self._template(template)}.body {' '.join(names)})"

    def _template(self, template: Template) -> str:
        if template not in self._templates:
            names = [f"x{variable}" for variable in range(template.given + template.bound)]
            given, own = (
                " ".join(f"({name} U)" for name in part) for part in (names[: template.given], names[template.given :])
            )
            kinds = [
                f"({_KINDS[kind]} {name})" for name, kind in zip(names[template.given :], template.kinds, strict=True)
            ]
            body = self._says(template.body, names)
            name = self._templates[template] = f"T{len(self._templates)}"
            stated = self._says(template.exists, names)
            definition = f"(= {stated} (exists ({own}) ({name}.body {' '.join(names)})))"
            self._definitions += [
                f"(define-fun {name}.body ({given} {own}) Bool (and {' '.join(kinds)} {body}))",
                f"(declare-fun {name} ({' '.join('U' * template.given)}) Bool)",
                f"(assert (forall ({given}) {definition}))" if given else f"(assert {definition})",
            ]
        return self._templates[template]

    def _says(self, formula: Formula, names: Sequence[str] = ()) -> str:
        if isinstance(formula, Junction):
            parts = " ".join(self._says(part, names) for part in formula.parts)
            return f"({'and' if formula.is_all else 'or'} {parts})" if parts else str(formula.is_all).lower()
        assert isinstance(formula, Less | Exists)
        terms = [self._term(term, names) for term in formula.variables]
        if isinstance(formula, Less):
            atom = f"({self._order(formula.ranking)} {' '.join(terms)})"
        else:
            atom = (
                f"({self._template(formula.template)} {' '.join(terms)})" if terms else self._template(formula.template)
            )
        return atom if formula.holds else f"(not {atom})"

    def _term(self, term: Term, names: Sequence[str]) -> str:
        if isinstance(term, Image):
            return f"(image {self._term(term.tail, names)} {self._term(term.entry, names)})"
        return names[term] if isinstance(term, int) else f"k{self._whole.constants.index(term)}"
