"""Families and other sets of words, as formulas."""

from pam.combinatorics.families import RGF, Ascent, Cayley, Inversion, Modified, Permutations
from pam.combinatorics.sets import Family, GradedSet
from pam.logic.formulas import TRUE, Formula, all_of
from pam.logic.letters import Letter, no, some
from pam.logic.orders import INPUT
from pam.logic.terms import STAR
from pam.subclasses import is_unchanged


def _skips(x: Letter) -> Formula:
    """Some smaller value has no copy before x."""
    return some(lambda y: (y < x) & no(lambda z: INPUT.before(z, x) & (z == y)))


def _is_ascent_top(y: Letter) -> Formula:
    return some(lambda x: (x < y) & INPUT.adjacent(x, y))


def _repeated_ascent_top_before(x: Letter) -> Formula:
    return some(lambda a, b: INPUT.before(b, x) & (a < b) & INPUT.adjacent(a, b) & INPUT.repeat(b))


#: Which Cayley permutations are in each family. docs/proofs.md reads that of Modified off its recursive definition.
DEFINITIONS: dict[Family, list[Formula]] = {
    Cayley: [],
    Permutations: [INPUT.avoids("11")],
    RGF: [no(_skips)],
    Modified: [
        no(lambda y: INPUT.repeat(y) & _is_ascent_top(y)),
        no(lambda x, y: INPUT.before(x, y) & ~INPUT.repeat(y) & ~_is_ascent_top(y)),
    ],
}
_STARTS_LOWEST = no(lambda x, y: (y < x) & INPUT.first(x))
#: These families have no such definition. The formulas hold of all their words, and of some others too.
CONSEQUENCES: dict[Family, list[Formula]] = {
    Ascent: [_STARTS_LOWEST, no(lambda x: _skips(x) & ~_repeated_ascent_top_before(x))],
    Inversion: [_STARTS_LOWEST],
}
#: What a proof may use about the words of each family.
FACTS = {**DEFINITIONS, **CONSEQUENCES}


class NoFormula(Exception):
    """The condition is not first-order, or pam cannot see that it is."""


def formula_of(condition: object, family: Family) -> Formula:
    """A set or a formula, as a formula about the words of the family."""

    def reading(atom: object) -> Formula:
        if isinstance(atom, Formula):
            if STAR in atom.constants:  # a set has the words that meet it for every choice, which no formula says
                raise NoFormula
            return atom
        if atom is family:
            return TRUE
        if isinstance(atom, Family) and atom in DEFINITIONS and family in DEFINITIONS:
            return all_of(DEFINITIONS[atom])
        if isinstance(atom, GradedSet) and hasattr(atom, "formula") and is_unchanged(atom):
            return all_of([reading(atom.family), atom.formula()])
        raise NoFormula

    return all_of([condition.in_terms_of(reading) if isinstance(condition, GradedSet) else reading(condition)])
