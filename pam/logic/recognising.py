"""The phrases that a conjunction may begin with. Each is a guess, kept only if it builds exactly those parts."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import permutations, product
from typing import NamedTuple

from pam.combinatorics.families import RGF, Modified
from pam.combinatorics.patterns import Bivincular, Pattern, Vincular
from pam.combinatorics.words import Word, word_of
from pam.errors import InputError
from pam.logic.formulas import Exists, Formula, Less, all_of, parts_of, rankings_in, templates_in
from pam.logic.letters import Letter, some
from pam.logic.orders import INPUT, Order
from pam.logic.reading import WORDS, compare, say
from pam.logic.runs import Leaving, Run
from pam.logic.sets import DEFINITIONS
from pam.logic.sigma import ORIGINS, SIGMA
from pam.logic.structures import POSITION, VALUE, Ranking, WordStructure
from pam.logic.terms import ENTRY, Constant, Image, Term

Parts = tuple[Formula, ...]
#: Text, or a term or an order to be named.
Piece = str | Term | Order


class Phrase(NamedTuple):
    formula: Formula
    pieces: tuple[Piece, ...]


#: How a phrase with one of these pieces is denied.
_OPPOSITES = {"w ∈ ": "w ∉ ", "σ ∈ ": "σ ∉ ", " avoids ": " contains ", " = ": " ≠ "}


def phrase_for(parts: Parts, stacks: list[Leaving]) -> Phrase | None:
    """The phrase that covers the most parts from the first on."""
    denials = map(_denial, _guesses(parts_of(~parts[0], is_all=True), stacks))
    fitting = [phrase for phrase in (*_guesses(parts, stacks), *denials) if _begins(parts, phrase.formula)]
    return max(fitting, key=lambda phrase: len(parts_of(phrase.formula, is_all=True)), default=None)


def _begins(parts: Parts, formula: Formula) -> bool:
    own = parts_of(formula, is_all=True)
    return bool(own) and parts[: len(own)] == own


def _denial(phrase: Phrase) -> Phrase:
    formula, pieces = phrase
    if len(pieces) <= 3 and any(piece in _OPPOSITES for piece in pieces):
        return Phrase(
            ~formula, tuple(_OPPOSITES.get(piece, piece) if type(piece) is str else piece for piece in pieces)
        )
    is_chain = isinstance(pieces[0], int | Constant)
    return Phrase(~formula, ("not (", *pieces, ")") if is_chain else ("not ", *pieces))


def _guesses(parts: Parts, stacks: list[Leaving]) -> Iterator[Phrase]:
    head = parts[0] if parts else None
    if not isinstance(head, Less | Exists):
        return
    if isinstance(head, Exists) and not head.variables:
        yield from _about_sigma(head) if head.template.kinds[0] == ENTRY else _about_the_word(parts)
        return
    if isinstance(head, Less):
        yield from _comparisons(parts) if head.ranking is VALUE else _sequences(parts, head, stacks)
    ranking = next((ranking for ranking in rankings_in(head) if ranking is not VALUE), POSITION)
    if len(head.variables) <= 2:
        yield from _words(ranking, head.variables)


def _said(word: str, order: Order, variables: tuple[Term, ...]) -> Phrase:
    subject = () if order == INPUT else (order, ".")
    listed = [piece for variable in variables for piece in (", ", variable)]
    return Phrase(say(word, order, *map(Letter, variables)), (*subject, f"{word}(", *listed[1:], ")"))


@lru_cache(maxsize=4096)
def _words(ranking: Ranking, variables: tuple[Term, ...]) -> list[Phrase]:
    words = [word for word, (letters, _) in WORDS.items() if letters == len(variables)]
    orders = Order(ranking), Order(ranking, backwards=True)
    return [_said(word, order, chosen) for order, word, chosen in product(orders, words, permutations(variables))]


def _terms(formula: Formula) -> list[Term]:
    terms = (term for leaf in formula.leaves() for term in leaf.variables if not isinstance(term, Image))
    return list(dict.fromkeys(terms))


def _comparisons(parts: Parts) -> Iterator[Phrase]:
    """Chains such as a < b = c ≤ d."""
    chains = [Phrase(all_of([]), (variable,)) for variable in _terms(parts[0])]
    for formula, pieces in chains:
        end, rest = pieces[-1], parts[len(parts_of(formula, is_all=True)) :]
        assert isinstance(end, int | Constant)
        for variable, relation in product(_terms(rest[0]) if rest else (), "=<≤"):
            link = compare(Letter(end), relation, Letter(variable))
            if _begins(rest, link):
                chains.append(Phrase(formula & link, (*pieces, f" {relation} ", variable)))
                yield chains[-1]
                break


def _sequences(parts: Parts, head: Less, stacks: list[Leaving]) -> Iterator[Phrase]:
    """Letters that stand one before another, or lie in a stack together."""
    for backwards in (False, True):
        order = Order(head.ranking, backwards)
        chain: tuple[Term, ...] = head.variables[::-1] if backwards else head.variables
        for part in parts[1:]:
            new = tuple(variable for variable in _terms(part) if variable != chain[-1])
            if len(new) != 1 or part != order.before(Letter(chain[-1]), Letter(new[0])):
                break
            chain += new
        yield _said("before", order, chain)
        for stack in stacks:
            if (stack.source.ranking, stack.source.backwards) == (head.ranking, backwards):
                yield _said("apart", Order(stack), chain[:2])
                yield _said("under", Order(stack), chain)


def _about_sigma(head: Exists) -> Iterator[Phrase]:
    for family in (RGF, Modified):
        yield Phrase(SIGMA.is_in(family), ("σ ∈ ", family.name))
    with suppress(InputError):  # what was taken for a length or a pattern is none
        length = head.template.bound + 2
        yield Phrase(SIGMA.has_length(length), (f"|σ| ≥ {length}",))
        word = _word_of(head)
        for subject in (SIGMA, SIGMA.hat()):
            yield Phrase(subject.avoids(word), (str(subject), " avoids ", f"({word})"))


def _about_the_word(parts: Parts) -> Iterator[Phrase]:
    if isinstance(parts[0], Exists) and (origin := ORIGINS.get(parts[0].template)) and origin.whole:
        order = Order(origin.order.ranking, origin.order.backwards)
        yield Phrase(order.spells(origin.pattern), (order, " spells ", f"({origin.pattern})"))
    for family in (RGF, Modified):
        yield Phrase(all_of(DEFINITIONS[family]), ("w ∈ ", family.name))
    if isinstance(parts[0], Exists) and parts[0].holds:
        length = parts[0].template.bound
        yield Phrase(some(INPUT.before, length), (f"length ≥ {length}",))
    with suppress(InputError):  # what was taken for a pattern is none
        yield from _avoidances(parts)
        yield from _spellings(parts[0])


def _spellings(head: Formula) -> Iterator[Phrase]:
    if isinstance(head, Exists) and head.holds:
        order, pattern = avoided(head)
        yield Phrase(order.spells(pattern), (order, " spells ", f"({pattern})"))


def _avoidances(parts: Parts) -> Iterator[Phrase]:
    patterns: list[Pattern] = []
    for part in parts:
        if not isinstance(part, Exists) or part.holds or part.variables:
            return
        order, pattern = avoided(part)
        stack = order.ranking
        patterns.append(pattern)
        if isinstance(stack, Leaving) and patterns == [Pattern("231")]:
            forbidden = ", ".join(map(str, stack.machine.patterns))
            yield Phrase(Run(stack.machine.patterns).sorts, ("w ∈ ", f"Sort({forbidden})"))
        basis = ", ".join(map(str, patterns))
        pieces = ("w ∈ ", f"Av({basis})") if order == INPUT else (order, " avoids ", f"({basis})")
        yield Phrase(order.avoids(patterns), pieces)


def avoided(part: Exists) -> tuple[Order, Pattern]:
    """The order and the pattern, if the formula is one that `Order.avoids` builds."""
    if origin := ORIGINS.get(part.template):
        return Order(origin.order.ranking, origin.order.backwards), origin.pattern
    if _names_a_constant(part):
        raise InputError("it is no pattern")
    body = parts_of(part.template.body, is_all=True)
    placed = (atom for atom in body if isinstance(atom, Less) and atom.ranking is not VALUE)
    order = next((Order(atom.ranking, atom.variables[0] != 0) for atom in placed), INPUT)
    word = _word_of(part)
    last = body[-1] if body else None
    if not isinstance(last, Exists) or last.template.bound > 1 or not last.template.body.is_flat:
        return order, Pattern(word)
    columns, bands = range(len(word) + 1), range(2 * max(word) + 1)
    shading = {(column, band) for column, band in product(columns, bands) if _bars(last, order, word, column, band)}
    positions = [column for column in columns if all((column, band) in shading for band in bands)]
    rows = [band // 2 for band in bands[::2] if all((column, band) in shading for column in columns)]
    neat = Bivincular(word, positions, rows) if rows else Vincular(word, positions)
    return order, neat if neat.shading == shading else Pattern(word, shading)


def _names_a_constant(part: Exists) -> bool:
    leaves = (leaf for template in templates_in([part]) for leaf in template.body.leaves())
    return not all(isinstance(term, int) for leaf in leaves for term in leaf.variables)


def _word_of(part: Exists) -> Word:
    """The pattern that the quantifier's comparisons of values spell, if they are those of `shape`."""
    values: dict[Term, int] = {}
    for atom in parts_of(part.template.body, is_all=True):
        if isinstance(atom, Less) and atom.ranking is VALUE:
            low, high = atom.variables if atom.holds else atom.variables[::-1]
            values.setdefault(high, values.setdefault(low, 1) + atom.holds)
    return word_of([values.get(variable, 1) for variable in range(part.template.bound)])


def _bars(emptiness: Exists, order: Order, word: tuple[int, ...], column: int, band: int) -> bool:
    """Whether one more letter, in that column and band, is a witness against the emptiness."""
    doubled = [2 * letter for letter in word]
    structure = WordStructure(word_of([*doubled[:column], band + 1, *doubled[column:]]))
    later = structure.after[POSITION]
    for ranking in rankings_in(emptiness):
        if ranking is not VALUE:
            structure.after[ranking] = structure.before[POSITION] if order.backwards else later
    points = (*(variable + (variable >= column) for variable in emptiness.variables), column)
    return emptiness.template.body.holds_in(structure, points)
