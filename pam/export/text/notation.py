"""Formulas in symbols: ≺ for the order of the input, ≺₁ for that of leaving the first stack, and < for values."""

from collections.abc import Sequence

from pam.logic.formulas import Exists, Formula, Junction, Less, all_of, parts_of
from pam.logic.orders import Order
from pam.logic.recognising import phrase_for
from pam.logic.runs import Leaving
from pam.logic.structures import VALUE, Ranking
from pam.logic.terms import ENTRY, LETTER, TAIL, Image, Term
from pam.logic.writing import letter_names

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_NOUNS = {LETTER: "", ENTRY: "entry ", TAIL: "tail "}
#: Bound letters are taken from the end of the alphabet, and named ones from its start.
_BOUND = ["x", "y", "z", "u", "v", "t", "r", "q", "p", *(f"x{k}" for k in range(1, 300))]


class Notation:
    def __init__(self, rankings: list[Ranking]) -> None:
        self.stacks = [ranking for ranking in rankings if isinstance(ranking, Leaving)]

    def index(self, ranking: Ranking) -> str:
        return str(self.stacks.index(ranking) + 1).translate(_SUBSCRIPTS) if isinstance(ranking, Leaving) else ""

    def word(self, order: Order) -> str:
        name = f"the output of S{self.index(order.ranking)}" if isinstance(order.ranking, Leaving) else "w"
        return f"the reverse of {name}" if order.backwards else name

    def says(self, formula: Formula, names: Sequence[str] = (), taken: Sequence[str] = ()) -> str:
        """`taken` are the names of the quantifiers around it."""
        ways = parts_of(formula, is_all=False)
        if len(ways) != 1:
            return " or ".join(f"[{self.says(way, names, taken)}]" for way in ways) or "false"
        return self.listed([(part, names) for part in parts_of(formula, is_all=True)], taken) or "true"

    def listed(self, parts: Sequence[tuple[Formula, Sequence[str]]], taken: Sequence[str] = ()) -> str:
        """A conjunction, with comparisons joined into chains."""
        texts: list[str] = []
        end: tuple[Ranking, str] | None = None
        for part, names in parts:
            if not isinstance(part, Less):
                said = (self._quantified if isinstance(part, Exists) else self.says)(part, names, taken)
                texts.append(f"({said})" if len(parts) > 1 else said)
                end = None
                continue
            low, high = (_term(term, names) for term in (part.variables if part.holds else part.variables[::-1]))
            sign = ("≤<" if part.ranking is VALUE else "≼≺")[part.holds] + self.index(part.ranking)
            texts.append(f"{texts.pop() if end == (part.ranking, low) else low} {sign} {high}")
            end = part.ranking, high
        return ", ".join(texts)

    def _quantified(self, formula: Formula, names: Sequence[str], taken: Sequence[str]) -> str:
        assert isinstance(formula, Exists)
        template = formula.template
        own = [name for name in _BOUND if name not in (*names, *taken)][: template.bound]
        inside, taken = [*(names[variable] for variable in formula.variables), *own], [*taken, *own]
        things = self.things(template.kinds, own)
        *premises, last = parts_of(template.body, is_all=True) or [template.body]
        if premises and not formula.holds and isinstance(last, Exists) and not last.holds:
            return (
                f"for all {things} with {self.says(all_of(premises), inside, taken)}, {self.says(~last, inside, taken)}"
            )
        verb = f"there {'is' if len(own) == 1 else 'are'}{'' if formula.holds else ' no'}"
        return f"{verb} {things} with {self.says(template.body, inside, taken)}"

    def things(self, kinds: str, names: Sequence[str]) -> str:
        return ", ".join(_NOUNS[kind] + name for kind, name in zip(kinds, names, strict=True))

    def headline(self, fact: Formula) -> str:
        """The field's name for a fact about the whole word, if it has one."""
        phrase = None if isinstance(fact, Junction) else phrase_for((fact,), self.stacks)
        pieces = [self.word(piece) if isinstance(piece, Order) else piece for piece in phrase.pieces] if phrase else []
        return "".join(map(str, pieces)) if all(isinstance(piece, str) for piece in pieces) else ""


def _term(term: Term, names: Sequence[str]) -> str:
    if isinstance(term, Image):
        return f"{_term(term.tail, names)}({_term(term.entry, names)})"
    return names[term] if isinstance(term, int) else term.name


def point_names(number: int) -> list[str]:
    return letter_names(number, _BOUND)
