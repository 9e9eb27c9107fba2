"""Reading a statement about every word of a family. Each phrase means what the function of its name builds."""

from collections.abc import Callable, Iterable
from functools import cache, partial
from itertools import accumulate, islice
from typing import Any

from lark import Lark, Transformer, UnexpectedInput, v_args
from lark.exceptions import VisitError

from pam.combinatorics.families import RGF, Ascent, Cayley, Inversion, Modified, Permutations
from pam.combinatorics.patterns import Pattern
from pam.combinatorics.sets import Family
from pam.errors import InputError, PastLimit, excerpt
from pam.logic.formulas import TRUE, Formula, all_of, any_of, exactly_when, exists, iff, implies
from pam.logic.hypotheses import about_sigma, has_length
from pam.logic.letters import Letter, some
from pam.logic.orders import INPUT, Order, same
from pam.logic.runs import Leaving, Run
from pam.logic.sets import DEFINITIONS
from pam.logic.sigma import Symbolic, read_with_sigma
from pam.logic.terms import SIGMA_1, SIGMA_2, STAR

LONGEST_TEXT, _DEEPEST, _MOST_LEAVES = 100_000, 40, 5_000

_CONSTANTS = {constant.name: constant for constant in (SIGMA_1, SIGMA_2, STAR)}

#: One word of each family.
MEMBERS = {
    Permutations: "permutation",
    Cayley: "Cayley permutation",
    Ascent: "ascent sequence",
    Modified: "modified ascent sequence",
    RGF: "restricted growth function",
    Inversion: "inversion sequence",
}

#: The words that take a fixed number of letters, with that number.
WORDS: dict[str, tuple[int, Callable[..., Formula]]] = {
    "first": (1, Order.first),
    "last": (1, Order.last),
    "minimum": (1, Order.minimum),
    "maximum": (1, Order.maximum),
    "ltr_minimum": (1, Order.ltr_minimum),
    "ltr_maximum": (1, Order.ltr_maximum),
    "strict_ltr_minimum": (1, partial(Order.ltr_minimum, strict=True)),
    "strict_ltr_maximum": (1, partial(Order.ltr_maximum, strict=True)),
    "repeat": (1, Order.repeat),
    "adjacent": (2, Order.adjacent),
    "consecutive": (2, Order.consecutive),
    "not_after": (2, Order.not_after),
    "same": (2, lambda order, x, y: same(x, y)),
}

_GRAMMAR = r"""
start: "For every" [sigma] MEMBER "w" ("and each letter ★ of it")? [runs] ":" formula
sigma: _SIGMA ["such that" "(" formula ")"] "and every"
runs: "," "with" run ("and" run)*
run: RUN "=" "Stack" PATTERNS "on" order ["taking each" LETTER "with" "(" formula ")"]
order: "w"                          -> input
    | RUN                           -> output
    | "reverse(" order ")"          -> reverse
?formula: either
    | "if" either "then" either     -> implies
    | either "iff" either           -> iff
    | either "exactly when" either  -> exactly_when
?either: both ("or" both)*
?both: unit ("and" unit)*
?unit: atom
    | "not" atom                    -> negation
?atom: "(" formula ")"
    | QUANTIFIER letters "(" formula ")"        -> quantified
    | LETTER (RELATION LETTER)+                 -> chain
    | [order "."] WORD "(" letters ")"          -> word
    | order HAS PATTERNS                        -> has
    | "w" MEMBERSHIP SET PATTERNS               -> in_set
    | "w" MEMBERSHIP FAMILY                     -> in_family
    | "length ≥" NUMBER                         -> length
    | PATTERN HAS PATTERNS                      -> sigma_has
    | PATTERN MEMBERSHIP FAMILY                 -> sigma_in_family
    | "|σ| ≥" NUMBER                            -> sigma_length
    | "σ as w has" "(" formula ")"              -> of_sigma
    | TRUTH                                     -> truth
letters: LETTER ("," LETTER)*

MEMBER: /[A-Za-z][A-Za-z ]*?(?= w\b)/
QUANTIFIER.2: /(some|no|every)\b/
TRUTH.2: /(true|false)\b/
WORD.1: /(?!reverse\()[a-z_]{4,}(?=\()/
_SIGMA.3: /(Cayley )?permutation σ of length ≥ 3/
PATTERN: /σ̂|σ(?![12]| as)/
HAS: "avoids" | "contains" | "spells"
SET: "Av" | "Sort"
FAMILY: "Permutations" | "Modified" | "RGF"
MEMBERSHIP: "∈" | "∉"
RELATION: "<" | "≤" | "=" | "≠"
RUN: /s[0-9]{1,4}\b/
LETTER: /[a-rt-vx-z][0-9]{0,4}\b|σ[12]|★/
NUMBER: /[0-9]{1,2}\b/
PATTERNS: /\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/
%ignore /\s+/
"""


def read_statement(text: str) -> tuple[Family, Formula, Formula]:
    """The family, the formula, and the hypothesis on σ.

    >>> family, formula, _ = read_statement("For every permutation w: w ∈ Sort(12) exactly when w ∈ Av(213)")
    >>> family, formula("2413")
    (Permutations, True)
    """
    depths = accumulate((char == "(") - (char == ")") for char in text)
    if len(text) > LONGEST_TEXT or max(depths, default=0) > _DEEPEST:
        raise PastLimit(f"a statement has at most {LONGEST_TEXT:,} characters, and brackets {_DEEPEST} deep")
    try:
        found: tuple[Family, Formula, Formula] = _Meaning().transform(_parser().parse(text))
    except UnexpectedInput as error:
        raise InputError(f"cannot read a statement at {excerpt(text[error.pos_in_stream or 0 :])}") from None
    except VisitError as error:
        raise error.orig_exc from None
    return found


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr")


def in_full(order: Order) -> Order:
    """The order with every letter in it. Those that a run does not take come after its output."""
    return Order(order.ranking, order.backwards)


def say(word: str, order: Order, *letters: Letter) -> Formula:
    """What a word says of some letters."""
    if word == "before":
        return order.before(*letters)
    if word in WORDS and len(letters) == WORDS[word][0]:
        return WORDS[word][1](order, *letters)
    if isinstance(order.ranking, Leaving) and word == "under":
        return in_full(order.ranking.source).before(*letters) & order.before(*reversed(letters))
    if isinstance(order.ranking, Leaving) and word == "apart" and len(letters) == 2:
        return in_full(order.ranking.source).before(*letters) & order.before(*letters)
    raise InputError(f"a statement cannot say {excerpt(word)} of {len(letters)} letters there")


def compare(x: Letter, relation: str, y: Letter) -> Formula:
    formula: Formula = {"<": x < y, "≤": x <= y, "=": x == y, "≠": x != y}[relation]
    return formula


@v_args(inline=True)
class _Meaning(Transformer[Any, Any]):
    def __init__(self) -> None:
        super().__init__()
        self._runs: dict[str, Order] = {}
        self.LETTER = cache(lambda name: Letter(_CONSTANTS.get(name)))

    def start(
        self, hypothesis: Formula | None, member: str, runs: object, formula: Formula
    ) -> tuple[Family, Formula, Formula]:
        for family, name in MEMBERS.items():
            if name == member:
                return family, formula, TRUE if hypothesis is None else hypothesis
        raise InputError(f"no statement is about each {excerpt(member)}")

    def sigma(self, hypothesis: Formula | None) -> Formula | None:
        return hypothesis

    def run(self, name: str, patterns: str, source: Order, letter: Letter | None, condition: Formula) -> None:
        if name in self._runs:
            raise InputError(f"two runs are called {name}")
        if letter is not None:
            _require_variables([letter])
            source = source.among(lambda x: condition.renamed({letter.number: x.number}))
        self._runs[name] = in_full(Run(_listed(patterns), source))

    def input(self) -> Order:
        return INPUT

    def output(self, name: str) -> Order:
        if name not in self._runs:
            raise InputError(f"no run is called {name}")
        return self._runs[name]

    def reverse(self, order: Order) -> Order:
        return order.reverse()

    def implies(self, premise: Formula, conclusion: Formula) -> Formula:
        return implies(premise, conclusion)

    def iff(self, one: Formula, other: Formula) -> Formula:
        return _not_too_large(iff(one, other))

    def exactly_when(self, one: Formula, other: Formula) -> Formula:
        return _not_too_large(exactly_when(one, other))

    def either(self, *parts: Formula) -> Formula:
        return any_of(parts)

    def both(self, *parts: Formula) -> Formula:
        return all_of(parts)

    def negation(self, formula: Formula) -> Formula:
        return ~formula

    def letters(self, *letters: Letter) -> tuple[Letter, ...]:
        return letters

    def quantified(self, quantifier: str, letters: tuple[Letter, ...], body: Formula) -> Formula:
        _require_variables(letters)
        found = exists([letter.number for letter in letters], ~body if quantifier == "every" else body)
        return found if quantifier == "some" else ~found

    def chain(self, *items: Any) -> Formula:
        return all_of(compare(*items[at : at + 3]) for at in range(0, len(items) - 2, 2))

    def word(self, order: Order | None, word: str, letters: tuple[Letter, ...]) -> Formula:
        return say(word, order or INPUT, *letters)

    def has(self, order: Order, verb: str, patterns: str) -> Formula:
        if verb == "spells":
            return order.spells(_listed(patterns))
        return order.avoids(_listed(patterns)) if verb == "avoids" else order.contains(_listed(patterns))

    def sigma_has(self, name: str, verb: str, patterns: str) -> Formula:
        if verb == "spells":
            raise InputError("only a word spells a pattern")
        found = Symbolic(is_hat=name == "σ̂").contains(patterns[1:-1])
        return found if verb == "contains" else ~found

    def sigma_in_family(self, name: str, sign: str, family: str) -> Formula:
        if name != "σ":
            raise InputError("only σ itself is said to be in a family")
        return about_sigma(self.in_family(sign, family))

    def sigma_length(self, number: str) -> Formula:
        return has_length(int(number))

    def of_sigma(self, formula: Formula) -> Formula:
        return about_sigma(formula)

    def in_set(self, sign: str, name: str, patterns: str) -> Formula:
        formula = INPUT.avoids(_listed(patterns)) if name == "Av" else Run(_listed(patterns)).sorts
        return formula if sign == "∈" else ~formula

    def in_family(self, sign: str, name: str) -> Formula:
        formula = all_of(next(parts for family, parts in DEFINITIONS.items() if family.name == name))
        return formula if sign == "∈" else ~formula

    def length(self, number: str) -> Formula:
        return some(INPUT.before, int(number))

    def truth(self, word: str) -> Formula:
        return TRUE if word == "true" else ~TRUE


def _listed(patterns: str) -> tuple[Pattern, ...]:
    return read_with_sigma(patterns[1:-1])


def _require_variables(letters: Iterable[Letter]) -> None:
    if not all(isinstance(letter.number, int) for letter in letters):
        raise InputError("a constant cannot be quantified")


def _not_too_large(formula: Formula) -> Formula:
    """An equivalence holds each side twice, so a nest of them grows fast."""
    if next(islice(formula.leaves(), _MOST_LEAVES, None), None) is not None:
        raise PastLimit(f"an equivalence has more than {_MOST_LEAVES:,} atoms")
    return formula
