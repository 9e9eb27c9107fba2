"""Writing a statement in the field's words, so that `reading` gives the same formula back."""

import re
from collections.abc import Iterator, Sequence
from itertools import count, islice

from pam.combinatorics.families import Cayley, Permutations
from pam.combinatorics.sets import Family
from pam.errors import InputError, PastLimit
from pam.logic.formulas import TRUE, Exists, Formula, Junction, all_of, any_of, exactly_when, iff, parts_of
from pam.logic.hypotheses import over
from pam.logic.orders import Order
from pam.logic.reading import LONGEST_TEXT, MEMBERS
from pam.logic.recognising import Piece, phrase_for
from pam.logic.runs import Leaving, stacks_in
from pam.logic.terms import ENTRY, LETTER, STAR, Image

#: What each variable is called.
Names = Sequence[str]
_RUN = re.compile(r"\bs\d+\b")


def write_statement(family: Family, formula: Formula, hypothesis: Formula = TRUE) -> str:
    """That the formula holds of every word of the family.

    >>> from pam import RGF
    >>> from pam.logic import Run, first, implies, maximum, some
    >>> print(write_statement(RGF, implies(Run("12").sorts, some(lambda x: first(x) & maximum(x)))))
    For every restricted growth function w: if w ∈ Sort(12) then some a (first(a) and maximum(a))
    """
    writer = _Writer(stacks_in(formula))
    body = writer.formula(formula, ())
    runs: list[str] = []
    for stack in reversed(writer.stacks):  # each names only earlier ones
        if writer.order(Order(stack)) in _RUN.findall(" ".join([body, *runs])):
            runs.insert(0, writer.run(stack))
    definitions = ", with " + " and ".join(runs) if runs else ""
    used = [run.split()[0] for run in runs]
    subject = f"{MEMBERS[family]} w" + " and each letter ★ of it" * (STAR in formula.constants)
    if (formula & hypothesis).speaks_of_sigma:
        such = f" such that ({writer.formula(hypothesis, ())})" if parts_of(hypothesis, is_all=True) else ""
        kind = MEMBERS[Permutations if family is Permutations else Cayley]
        subject = f"{kind} σ of length ≥ 3{such} and every {subject}"
    text = f"For every {subject}{definitions}: {body}"
    return _RUN.sub(lambda name: f"s{used.index(name[0]) + 1}", text)


class _Writer:
    def __init__(self, stacks: list[Leaving]) -> None:
        self.stacks = stacks
        self._units = count()

    def order(self, order: Order) -> str:
        name = f"s{self.stacks.index(order.ranking)}" if isinstance(order.ranking, Leaving) else "w"
        return f"reverse({name})" if order.backwards else name

    def run(self, stack: Leaving) -> str:
        source = stack.source
        patterns = ", ".join(map(str, stack.machine.patterns))
        text = f"{self.order(Order(stack))} = Stack({patterns}) on {self.order(source)}"
        if not parts_of(source.takes, is_all=True):
            return text
        return f"{text} taking each a with ({self.formula(source.takes, ['a'])})"

    def formula(self, formula: Formula, names: Names) -> str:
        """The text, with no brackets around it."""
        ways = parts_of(formula, is_all=False)
        if not ways:
            return "false"
        if sides := equivalence_in(formula):
            link = " iff " if len(ways) == 1 else " exactly when "
            return link.join(self._conjunction(side, names) for side in sides)
        return self._implication(formula, names) if len(ways) > 1 else self._conjunction(formula, names)

    def _implication(self, formula: Formula, names: Names) -> str:
        *premises, last = self._groups(~formula)
        conclusions = [~last]
        while premises and self._is_negative(premises[-1]):
            conclusions.insert(0, ~premises.pop())
        conclusion = " or ".join(self._conjunction(way, names) for way in conclusions)
        return f"if {self._conjunction(all_of(premises), names)} then {conclusion}" if premises else conclusion

    def _is_negative(self, group: Formula) -> bool:
        """Whether it reads better denied, as a conclusion."""
        if phrase := phrase_for(parts_of(group, is_all=True), self.stacks):
            return str(phrase.pieces[0]).startswith("not ")
        return isinstance(group, Junction)

    def _conjunction(self, formula: Formula, names: Names) -> str:
        return " and ".join(self._unit(group, names) for group in self._groups(formula)) or "true"

    def _groups(self, formula: Formula) -> Iterator[Formula]:
        """The parts of a conjunction, with those that make up one phrase joined."""
        parts = parts_of(formula, is_all=True)
        while parts:
            phrase = phrase_for(parts, self.stacks)
            group = phrase.formula if phrase else parts[0]
            yield group
            parts = parts[len(parts_of(group, is_all=True)) :]

    def _unit(self, group: Formula, names: Names) -> str:
        if next(self._units) > LONGEST_TEXT // 5:
            raise PastLimit("the statement is too long to write")
        if phrase := phrase_for(parts_of(group, is_all=True), self.stacks):
            return "".join(self._piece(piece, names) for piece in phrase.pieces)
        if not isinstance(group, Exists):
            return f"({self.formula(group, names)})"
        if group.template.kinds[0] == ENTRY and not group.free:
            return f"σ as w has ({self.formula(over(LETTER, group), ())})"
        own = letter_names(group.template.bound, names)
        body = self.formula(group.template.body, [*(names[variable] for variable in group.variables), *own])
        return f"{'some' if group.holds else 'no'} {', '.join(own)} ({body})"

    def _piece(self, piece: Piece, names: Names) -> str:
        if isinstance(piece, Order):
            return self.order(piece)
        if isinstance(piece, str):
            return piece
        if isinstance(piece, Image):
            raise InputError("a tail has no written form")
        return names[piece] if isinstance(piece, int) else piece.name


def _sides(formula: Formula) -> tuple[Formula, Formula] | None:
    """The two sides, if the formula is an equivalence."""
    parts = parts_of(formula, is_all=True)
    ways = parts_of(parts[0], is_all=False) if len(parts) == 2 else ()
    splits = ((~any_of(ways[:at]), any_of(ways[at:])) for at in range(1, len(ways)))
    return next((sides for sides in splits if iff(*sides) == formula), None)


def equivalence_in(formula: Formula) -> tuple[Formula, Formula] | None:
    """The two sides, if the formula is an `iff` or an `exactly_when`."""
    ways = parts_of(formula, is_all=False)
    sides = _sides(ways[-1]) if ways else None
    return sides if sides and formula in {iff(*sides), exactly_when(*sides)} else None


def letter_names(number: int, taken: Names = ()) -> list[str]:
    names = (f"{letter}{round or ''}" for round in count() for letter in "abcdefghijkmnpqrtuvxyz")
    return list(islice((name for name in names if name not in taken), number))
