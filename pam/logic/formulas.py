"""First-order formulas about the letters of a word, with negations pushed down to the atoms and the quantifiers.

A formula is a value: it holds no function. A variable is a number. Those of a `Template` count from 0, and a letter
that is still free has a negative one.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NoReturn
from weakref import WeakValueDictionary

from pam import slips
from pam.combinatorics.words import Word, WordLike
from pam.errors import InputError
from pam.kinds import checked
from pam.logic.structures import Level, Points, Ranking, Structure, WordStructure
from pam.logic.terms import LETTER, STAR, Constant, Image, Term, names_in, renamed


class Formula:
    """A statement about letters, to be joined with &, | and ~. With no free letter, it is a predicate on words."""

    def __and__(self, other: "Formula") -> "Formula":
        return all_of([self, other])

    def __or__(self, other: "Formula") -> "Formula":
        return any_of([self, other])

    def __rand__(self, other: object) -> "Formula":
        return all_of([other, self])  # type: ignore[list-item]  # which says what is wrong

    __ror__ = __rand__

    def __invert__(self) -> "Formula":
        raise NotImplementedError

    def __bool__(self) -> NoReturn:
        slips.refuse("join formulas with &, | and ~, not `and`, `or` and `not`; x < y < z is rising(x, y, z)")

    def __eq__(self, other: object) -> bool:
        if self is other or (isinstance(other, Formula) and type(self) is type(other) and self._key == other._key):
            return True
        return slips.unequal("== compares how formulas are written: write iff(…), or call the formula on a word")

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(self._key)

    @cached_property
    def _key(self) -> object:
        return tuple(vars(self)[name] for name in getattr(self, "__match_args__", ())) or id(self)

    def __call__(self, word: WordLike) -> bool:
        if self.free:
            raise InputError("the formula has a letter outside its quantifier")
        if self.speaks_of_sigma:
            raise InputError("the formula speaks of SIGMA, which is no one pattern: give it to a verb")
        word = word if type(word) is Word else Word(word)
        choices = [{STAR: place} for place in range(len(word))] if STAR in self.constants else [{}]
        return all(self.holds_in(WordStructure(word, constants), ()) for constants in choices)

    def holds_in(self, structure: Structure, points: Points) -> bool:
        """Whether it is true with the point `points[i]` for the variable i."""
        raise NotImplementedError

    def satisfying(self, structure: Structure, points: Points) -> int:
        """The points that satisfy a flat formula as its next variable."""
        raise NotImplementedError

    def renamed(self, names: Mapping[int, Term]) -> "Formula":
        """With new names for some of its free variables."""
        raise NotImplementedError

    def leaves(self) -> Iterator["Less | Exists"]:
        """The atoms and the outermost quantifiers."""
        raise NotImplementedError

    @cached_property
    def free(self) -> tuple[int, ...]:
        """The free variables, in order of appearance."""
        return tuple(name for name in self._names if isinstance(name, int))

    @cached_property
    def _names(self) -> dict[int | Constant, None]:
        return dict.fromkeys(name for leaf in self.leaves() for term in leaf.variables for name in names_in(term))

    @cached_property
    def constants(self) -> frozenset[Constant]:
        """Those that it names, inside its quantifiers and in what its runs take too."""
        inner = (leaf.constants_inside for leaf in self.leaves())
        return frozenset(name for name in self._names if isinstance(name, Constant)).union(*inner)

    @cached_property
    def speaks_of_sigma(self) -> bool:
        kinds = {kind for template in templates_in([self]) for kind in template.kinds}
        return bool(self.constants - {STAR} or kinds - {LETTER})

    @cached_property
    def is_flat(self) -> bool:
        """Whether it has no quantifier."""
        return all(isinstance(leaf, Less) for leaf in self.leaves())


@dataclass(frozen=True, eq=False)
class Less(Formula):
    """The first variable comes strictly before the second; or, unless `holds`, it does not."""

    ranking: Ranking
    variables: tuple[Term, Term]
    holds: bool = True

    @property
    def constants_inside(self) -> frozenset[Constant]:
        return self.ranking.constants

    def __invert__(self) -> "Less":
        return Less(self.ranking, self.variables, not self.holds)

    def holds_in(self, structure: Structure, points: Points) -> bool:
        x, y = self.variables
        a = points[x] if type(x) is int else structure.point(x, points)
        b = points[y] if type(y) is int else structure.point(y, points)
        return structure.after[self.ranking][a] >> b & 1 == self.holds

    def satisfying(self, structure: Structure, points: Points) -> int:
        x, y = self.variables
        after = structure.after[self.ranking]
        if x == y:
            mask = 0
        elif y == len(points):
            mask = after[points[x] if type(x) is int else structure.point(x, points)]
        elif x == len(points):
            mask = structure.before[self.ranking][points[y] if type(y) is int else structure.point(y, points)]
        else:
            mask = -(after[structure.point(x, points)] >> structure.point(y, points) & 1)
        return mask if self.holds else ~mask

    def renamed(self, names: Mapping[int, Term]) -> "Less":
        x, y = self.variables
        return Less(self.ranking, (renamed(x, names), renamed(y, names)), self.holds)

    def leaves(self) -> Iterator["Less"]:
        yield self


@dataclass(frozen=True, eq=False)
class Junction(Formula):
    """All of the parts, or any of them."""

    is_all: bool
    parts: tuple[Formula, ...]

    def __invert__(self) -> "Junction":
        return Junction(not self.is_all, tuple(~part for part in self.parts))

    def holds_in(self, structure: Structure, points: Points) -> bool:
        for part in self.parts:
            if part.holds_in(structure, points) != self.is_all:
                return not self.is_all
        return self.is_all

    def satisfying(self, structure: Structure, points: Points) -> int:
        mask = -self.is_all
        for part in self.parts:
            if self.is_all:
                mask &= part.satisfying(structure, points)
            else:
                mask |= part.satisfying(structure, points)
        return mask

    def renamed(self, names: Mapping[int, Term]) -> Formula:
        return _junction(self.is_all, [part.renamed(names) for part in self.parts])

    def leaves(self) -> Iterator["Less | Exists"]:
        return (leaf for part in self.parts for leaf in part.leaves())


@dataclass(frozen=True, eq=False)
class Template:
    """A body in `given` variables and then some bound ones, of these kinds. Equal templates are one object."""

    given: int
    kinds: str
    body: Formula

    @property
    def bound(self) -> int:
        return len(self.kinds)

    @property
    def exists(self) -> "Exists":
        """The quantified formula, with the given variables free."""
        return Exists(self, tuple(range(self.given)))

    @cached_property
    def negation(self) -> Formula:
        """The negation of the body."""
        return ~self.body

    @cached_property
    def stages(self) -> list[list[Formula]]:
        """For each bound letter, the parts of the body that can be judged once it is chosen."""
        parts = parts_of(self.body, is_all=True)
        stages: list[list[Formula]] = [[] for _ in self.kinds]
        for part in sorted((*parts, *_implied(parts)), key=lambda part: not part.is_flat):
            stages[max((self.given, *part.free)) - self.given].append(part)
        return stages

    @cached_property
    def plan(self) -> list[Level]:
        """A level for each bound letter, so that a hopeless choice is dropped early."""
        return [_level(parts, self.given + place, self.kinds[place]) for place, parts in enumerate(self.stages)]


def _level(parts: list[Formula], new: int, kind: str) -> Level:
    atoms, flat, deep = [], [], []
    for part in parts:
        images = (term for leaf in part.leaves() for term in leaf.variables if isinstance(term, Image))
        if isinstance(part, Less) and part.free == part.variables and new in part.free:
            atoms.append((part.ranking, min(part.free), part.free[1] == new, part.holds - 1))
        elif part.is_flat and not any(new in image for image in images):
            flat.append(part)
        else:
            deep.append(part)
    return Level(atoms, flat, deep, kind)


def _implied(parts: tuple[Formula, ...]) -> list[Less]:
    """The atoms that follow by way of a letter that is chosen later than both of theirs."""
    stated = [(p.ranking, *p.free) for p in parts if isinstance(p, Less) and p.holds and p.free == p.variables]
    atoms = list(stated)
    for middle in sorted({variable for _, *pair in stated for variable in pair}, reverse=True):
        below = [(ranking, low) for ranking, low, high in atoms if low < middle == high]
        above = [(ranking, high) for ranking, low, high in atoms if high < middle == low]
        for (ranking, low), (other, high) in product(below, above):
            if ranking is other and (ranking, low, high) not in atoms:
                atoms.append((ranking, low, high))
    return [Less(ranking, (low, high)) for ranking, low, high in atoms[len(stated) :]]


_templates: WeakValueDictionary[object, Template] = WeakValueDictionary()


def template_of(given: int, kinds: str, body: Formula) -> Template:
    return _templates.setdefault((given, kinds, body), Template(given, kinds, body))


@dataclass(frozen=True, eq=False)
class Exists(Formula):
    """Some letters satisfy the template, with the variables for its given ones; or, unless `holds`, none do."""

    template: Template
    variables: tuple[int, ...]
    holds: bool = True

    @property
    def constants_inside(self) -> frozenset[Constant]:
        return self.template.body.constants

    def __invert__(self) -> "Exists":
        return Exists(self.template, self.variables, not self.holds)

    def holds_in(self, structure: Structure, points: Points) -> bool:
        given = tuple([points[variable] for variable in self.variables])
        key = self.template, given
        if key not in structure.known:
            structure.known[key] = next(structure.witnesses(self.template.plan, given), None) is not None
        return structure.known[key] == self.holds

    def renamed(self, names: Mapping[int, Term]) -> Formula:
        terms = [renamed(variable, names) for variable in self.variables]
        variables = tuple(dict.fromkeys(term for term in terms if isinstance(term, int)))
        if len(variables) == len(terms):
            return Exists(self.template, variables, self.holds)
        # A formula has only one form: a template is given distinct variables, and nothing else.
        return self.with_body(lambda body: body, terms)

    def with_body(
        self, change: Callable[[Formula], Formula], terms: Sequence[Term] | None = None, kind: str = ""
    ) -> Formula:
        """The same quantifier around a changed body; perhaps at other terms, or over another kind."""
        terms = self.variables if terms is None else terms
        first = 1 + max([0, *(name for term in terms for name in names_in(term) if isinstance(name, int))])
        fresh = range(first, first + self.template.bound)
        body = change(self.template.body.renamed(dict(enumerate([*terms, *fresh]))))
        found = exists(fresh, body, kind * len(fresh) or self.template.kinds)
        return found if self.holds else ~found

    def leaves(self) -> Iterator["Exists"]:
        yield self


def exists(bound: Sequence[int], body: Formula, kinds: str = "") -> Formula:
    """Some letters, or things of these kinds, satisfy the body as these variables."""
    if not bound:
        return body
    given = [variable for variable in body.free if variable not in bound]
    slots = {variable: slot for slot, variable in enumerate([*given, *bound])}
    return Exists(template_of(len(given), kinds or LETTER * len(bound), body.renamed(slots)), tuple(given))


def parts_of(formula: Formula, is_all: bool) -> tuple[Formula, ...]:
    """The formula as a conjunction, or as a disjunction."""
    if not isinstance(formula, Formula):
        hint = "is a `return` or a pair of brackets missing, or is `is` in the place of same(x, y)?"
        slips.refuse(f"expected a formula, not {type(formula).__name__}: {hint}")
    return formula.parts if isinstance(formula, Junction) and formula.is_all == is_all else (formula,)


@checked
def all_of(formulas: Iterable[Formula]) -> Formula:
    """True if each of the formulas is."""
    return _junction(True, formulas)


@checked
def any_of(formulas: Iterable[Formula]) -> Formula:
    """True if one of the formulas is."""
    return _junction(False, formulas)


def _junction(is_all: bool, formulas: Iterable[Formula]) -> Formula:
    parts = tuple(dict.fromkeys(part for formula in formulas for part in parts_of(formula, is_all)))
    return parts[0] if len(parts) == 1 else Junction(is_all, parts)


TRUE = all_of([])


def implies(premise: Formula, conclusion: Formula) -> Formula:
    """If the first, then the second."""
    return any_of([~all_of([premise]), conclusion])


def iff(one: Formula, other: Formula) -> Formula:
    """Both or neither."""
    return implies(one, other) & implies(other, one)


def exactly_when(one: Formula, other: Formula) -> Formula:
    """The same, as it is put for two sets: a word that is in either is in both."""
    return implies(one | other, iff(one, other))


def with_leaves(formula: Formula, change: Callable[[Less | Exists], Formula]) -> Formula:
    """The formula with each atom and each outermost quantifier replaced."""
    if isinstance(formula, Junction):
        return _junction(formula.is_all, [with_leaves(part, change) for part in formula.parts])
    assert isinstance(formula, Less | Exists)
    return change(formula)


def templates_in(formulas: Iterable[Formula]) -> list[Template]:
    """Each template of the formulas, outermost first."""
    found: dict[Template, None] = {}

    def visit(formula: Formula) -> None:
        for leaf in formula.leaves():
            if isinstance(leaf, Exists) and leaf.template not in found:
                found[leaf.template] = None
                visit(leaf.template.body)

    for formula in formulas:
        visit(formula)
    return list(found)


def rankings_in(formula: Formula) -> list[Ranking]:
    """The rankings that its atoms name, in order of appearance."""
    bodies = [formula, *(template.body for template in templates_in([formula]))]
    return list(dict.fromkeys(leaf.ranking for body in bodies for leaf in body.leaves() if isinstance(leaf, Less)))
