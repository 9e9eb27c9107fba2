"""Families and other sets of words, as formulas."""

from pam.combinatorics.families import RGF, Ascent, Cayley, Modified, Permutations
from pam.combinatorics.sets import Family, GradedSet
from pam.logic.formulas import TRUE, Formula, all_of
from pam.logic.letters import Letter, no, some
from pam.logic.orders import INPUT
from pam.subclasses import is_unchanged


def _skips(x: Letter) -> Formula:
    """Some smaller value has no copy before x."""
    return some(lambda y: (y < x) & no(lambda z: INPUT.before(z, x) & (z == y)))


def _is_ascent_top(y: Letter) -> Formula:
    return some(lambda x: (x < y) & INPUT.adjacent(x, y))


def _repeated_ascent_top_before(x: Letter) -> Formula:
    return some(lambda a, b: INPUT.before(b, x) & (a < b) & INPUT.adjacent(a, b) & INPUT.repeat(b))


#: Which Cayley permutations are in each family. That of Modified is Lemma 8.23 of the thesis.
DEFINITIONS: dict[Family, list[Formula]] = {
    Cayley: [],
    Permutations: [INPUT.avoids("11")],
    RGF: [no(_skips)],
    Modified: [
        no(lambda y: INPUT.repeat(y) & _is_ascent_top(y)),
        no(lambda x, y: INPUT.before(x, y) & ~INPUT.repeat(y) & ~_is_ascent_top(y)),
    ],
}
#: Ascent sequences have no such definition. These hold of them all, and of some other words too.
CONSEQUENCES: dict[Family, list[Formula]] = {
    Ascent: [
        no(lambda x, y: (y < x) & INPUT.first(x)),
        no(lambda x: _skips(x) & ~_repeated_ascent_top_before(x)),
    ]
}


class NoFormula(Exception):
    """The condition is not first-order, or pam cannot see that it is."""


def formula_of(condition: object, family: Family) -> Formula:
    """A set or a formula, as a formula about the words of the family."""

    def reading(atom: object) -> Formula:
        if isinstance(atom, Formula):
            return atom
        if atom is family:
            return TRUE
        if isinstance(atom, Family) and atom in DEFINITIONS and family in DEFINITIONS:
            return all_of(DEFINITIONS[atom])
        if isinstance(atom, GradedSet) and hasattr(atom, "formula") and is_unchanged(atom):
            return all_of([reading(atom.family), atom.formula()])
        raise NoFormula

    return all_of([condition.in_terms_of(reading) if isinstance(condition, GradedSet) else reading(condition)])
