"""First-order formulas about the letters of a word, with negations pushed down to the atoms and the quantifiers.

A formula is a value: it holds no function. A variable is a number. Those of a `Template` count from 0, and a letter
that is still free has a negative one.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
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
        return hash(self._key)

    @cached_property
    def _key(self) -> object:
        return tuple(vars(self)[name] for name in getattr(self, "__match_args__", ())) or id(self)

    def __call__(self, word: WordLike) -> bool:
        if self.free:
            raise InputError("the formula has a letter outside its quantifier")
        return self.holds_in(WordStructure(word if type(word) is Word else Word(word)), ())

    def holds_in(self, structure: Structure, points: Points) -> bool:
        """Whether it is true with the point `points[i]` for the variable i."""
        raise NotImplementedError

    def satisfying(self, structure: Structure, points: Points) -> int:
        """The points that satisfy a flat formula as its next variable."""
        raise NotImplementedError

    def renamed(self, names: Mapping[int, int]) -> "Formula":
        """With new names for some of its free variables."""
        raise NotImplementedError

    def leaves(self) -> Iterator["Less | Exists"]:
        """The atoms and the outermost quantifiers."""
        raise NotImplementedError

    @cached_property
    def free(self) -> tuple[int, ...]:
        """The free variables, in order of appearance."""
        return tuple(dict.fromkeys(variable for leaf in self.leaves() for variable in leaf.variables))

    @cached_property
    def is_flat(self) -> bool:
        """Whether it has no quantifier."""
        return all(isinstance(leaf, Less) for leaf in self.leaves())


@dataclass(frozen=True, eq=False)
class Less(Formula):
    """The first variable comes strictly before the second; or, unless `holds`, it does not."""

    ranking: Ranking
    variables: tuple[int, int]
    holds: bool = True

    def __invert__(self) -> "Less":
        return Less(self.ranking, self.variables, not self.holds)

    def holds_in(self, structure: Structure, points: Points) -> bool:
        x, y = self.variables
        return structure.later(self.ranking)[points[x]] >> points[y] & 1 == self.holds

    def satisfying(self, structure: Structure, points: Points) -> int:
        x, y = self.variables
        after = structure.later(self.ranking)
        if x == y:
            mask = 0
        elif y == len(points):
            mask = after[points[x]]
        elif x == len(points):
            mask = structure.before[self.ranking][points[y]]
        else:
            mask = -(after[points[x]] >> points[y] & 1)
        return mask if self.holds else ~mask

    def renamed(self, names: Mapping[int, int]) -> "Less":
        x, y = self.variables
        return Less(self.ranking, (names.get(x, x), names.get(y, y)), self.holds)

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

    def renamed(self, names: Mapping[int, int]) -> Formula:
        return _junction(self.is_all, [part.renamed(names) for part in self.parts])

    def leaves(self) -> Iterator["Less | Exists"]:
        return (leaf for part in self.parts for leaf in part.leaves())


@dataclass(frozen=True, eq=False)
class Template:
    """A body in `given` variables and then `bound` more. Equal templates are one object."""

    given: int
    bound: int
    body: Formula

    @cached_property
    def negation(self) -> Formula:
        """The negation of the body."""
        return ~self.body

    @cached_property
    def plan(self) -> list[Level]:
        """A level for each bound letter, so that a hopeless choice is dropped early."""
        parts = parts_of(self.body, is_all=True)
        levels: list[list[Formula]] = [[] for _ in range(self.bound)]
        for part in (*parts, *_implied(parts)):
            levels[max((self.given, *part.free)) - self.given].append(part)
        return [Level([p for p in level if p.is_flat], [p for p in level if not p.is_flat]) for level in levels]


def _implied(parts: tuple[Formula, ...]) -> list[Less]:
    """The atoms that follow by way of a letter that is chosen later than both of theirs."""
    stated = [part for part in parts if isinstance(part, Less) and part.holds]
    atoms = list(stated)
    for middle in sorted({variable for atom in stated for variable in atom.variables}, reverse=True):
        below = [atom for atom in atoms if atom.variables[0] < middle == atom.variables[1]]
        above = [atom for atom in atoms if atom.variables[1] < middle == atom.variables[0]]
        for low, high in product(below, above):
            atom = Less(low.ranking, (low.variables[0], high.variables[1]))
            if low.ranking is high.ranking and atom not in atoms:
                atoms.append(atom)
    return atoms[len(stated) :]


_templates: WeakValueDictionary[object, Template] = WeakValueDictionary()


def template_of(given: int, bound: int, body: Formula) -> Template:
    return _templates.setdefault((given, bound, body), Template(given, bound, body))


@dataclass(frozen=True, eq=False)
class Exists(Formula):
    """Some letters satisfy the template, with the variables for its given ones; or, unless `holds`, none do."""

    template: Template
    variables: tuple[int, ...]
    holds: bool = True

    def __invert__(self) -> "Exists":
        return Exists(self.template, self.variables, not self.holds)

    def holds_in(self, structure: Structure, points: Points) -> bool:
        given = tuple([points[variable] for variable in self.variables])
        key = self.template, given
        if key not in structure.known:
            structure.known[key] = next(structure.witnesses(self.template.plan, given), None) is not None
        return structure.known[key] == self.holds

    def renamed(self, names: Mapping[int, int]) -> Formula:
        variables = tuple(names.get(variable, variable) for variable in self.variables)
        if len(set(variables)) == len(variables):
            return Exists(self.template, variables, self.holds)
        # Two given letters have become one, and a formula has only one form.
        given, bound = self.template.given, self.template.bound
        fresh = range(max(0, *variables) + 1, max(0, *variables) + 1 + bound)
        body = self.template.body.renamed(dict(zip(range(given + bound), [*variables, *fresh], strict=True)))
        return exists(fresh, body) if self.holds else ~exists(fresh, body)

    def leaves(self) -> Iterator["Exists"]:
        yield self


def exists(bound: Sequence[int], body: Formula) -> Formula:
    """Some letters, for these variables, satisfy the body."""
    if not bound:
        return body
    given = [variable for variable in body.free if variable not in bound]
    slots = {variable: slot for slot, variable in enumerate([*given, *bound])}
    return Exists(template_of(len(given), len(bound), body.renamed(slots)), tuple(given))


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
