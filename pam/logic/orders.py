"""The field's words, as formulas about a word whose letters are some of the input's."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pam import slips
from pam.combinatorics.pattern_notation import PatternLike, read_patterns
from pam.combinatorics.patterns import Barred, Pattern
from pam.combinatorics.words import Word, WordLike
from pam.errors import InputError
from pam.kinds import checked
from pam.logic.formulas import TRUE, Formula, all_of, any_of
from pam.logic.letters import Condition, Letter, less, letters_of, no, number_of, some
from pam.logic.structures import POSITION, Ranking
from pam.subclasses import is_unchanged


def rising(*letters: Letter) -> Formula:
    """Each letter is smaller than the next."""
    return all_of(x < y for x, y in pairwise(letters_of(letters)))


def shape(word: WordLike, *letters: Letter) -> Formula:
    """The letters, wherever they stand, compare as those of the word do."""
    ranked = sorted(zip(Word(word), letters_of(letters), strict=True), key=lambda pair: pair[0])
    return all_of(x == y if a == b else x < y for (a, x), (b, y) in pairwise(ranked))


def same(x: Letter, y: Letter) -> Formula:
    """The two are one letter, not just equal in value."""
    return ~less(POSITION, x, y) & ~less(POSITION, y, x)


def _anywhere(*letters: Letter) -> Formula:
    return TRUE


@dataclass(frozen=True, init=False, eq=False)
class Order:
    """A word whose letters are some of the input's: the input itself, an output, or a part or reverse of one.

    Each method returns a formula that is false of letters outside that word.
    """

    ranking: Ranking
    backwards: bool = False
    #: The condition on the variable 0 for a letter to be in the word.
    takes: Formula = TRUE

    @checked
    def __init__(self, ranking: Ranking, backwards: bool = False, has: Condition = lambda x: TRUE) -> None:
        letter = Letter()
        takes = all_of([has(letter)]).renamed({letter.number: 0})
        vars(self).update(ranking=ranking, backwards=backwards, takes=takes)

    def __bool__(self) -> bool:
        return slips.truth_of("a run or an order", "ask something of it, as in run.sorts")

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Order) and self._key == other._key:
            return True
        return slips.unequal("== does not compare the letters of a run or an order: write a formula about them")

    def __hash__(self) -> int:
        return hash(self._key)

    @property
    def _key(self) -> object:
        return self.ranking, self.backwards, self.takes

    def has(self, x: Letter) -> Formula:
        """x is a letter of the word."""
        return self.takes.renamed({0: number_of(x)})

    def reverse(self) -> "Order":
        """The word read from right to left."""
        return Order(self.ranking, not self.backwards, self.has)

    def among(self, condition: Condition) -> "Order":
        """The subword of the letters that meet the condition."""
        return Order(self.ranking, self.backwards, lambda x: self.has(x) & condition(x))

    def before(self, *letters: Letter) -> Formula:
        """The letters stand in this order, from left to right."""
        chain = [self._precedes(x, y) for x, y in pairwise(letters_of(letters))]
        return all_of([*chain, *map(self.has, letters)])

    def not_after(self, x: Letter, y: Letter) -> Formula:
        """x is y, or stands before it."""
        return ~self._precedes(y, x) & self.has(x) & self.has(y)

    def _precedes(self, x: Letter, y: Letter) -> Formula:
        return less(self.ranking, y, x) if self.backwards else less(self.ranking, x, y)

    def adjacent(self, *letters: Letter) -> Formula:
        """Each letter stands directly before the next."""
        gaps = [no(lambda z: self.before(x, z, y)) for x, y in pairwise(letters)]
        return all_of([self.before(*letters), *gaps])

    def first(self, x: Letter) -> Formula:
        """x is the first letter."""
        return self.has(x) & no(lambda z: self.before(z, x))

    def last(self, x: Letter) -> Formula:
        """x is the last letter."""
        return self.reverse().first(x)

    def minimum(self, x: Letter) -> Formula:
        """No letter is smaller than x."""
        return self.has(x) & no(lambda z: self.has(z) & (z < x))

    def maximum(self, x: Letter) -> Formula:
        """No letter is larger than x."""
        return self.has(x) & no(lambda z: self.has(z) & (z > x))

    def consecutive(self, x: Letter, y: Letter) -> Formula:
        """y is the next value above x."""
        return (x < y) & self.has(x) & self.has(y) & no(lambda z: self.has(z) & rising(x, z, y))

    def ltr_minimum(self, x: Letter, strict: bool = False) -> Formula:
        """No letter before x is smaller; if `strict`, none is equal either, as for `ltr_minima` of a word."""
        return self.has(x) & no(lambda z: self.before(z, x) & (z <= x if strict else z < x))

    def ltr_maximum(self, x: Letter, strict: bool = False) -> Formula:
        """No letter before x is larger; if `strict`, none is equal either, as for `ltr_maxima` of a word."""
        return self.has(x) & no(lambda z: self.before(z, x) & (z >= x if strict else z > x))

    def repeat(self, x: Letter) -> Formula:
        """An equal letter stands before x."""
        return some(lambda z: self.before(z, x) & (z == x))

    @checked
    def same_block(self, is_head: Condition, x: Letter, y: Letter) -> Formula:
        """x is y or stands before it, and no head, such as a left-to-right minimum, is either or lies between them."""
        return self.not_after(x, y) & no(lambda m: self.not_after(x, m) & self.not_after(m, y) & is_head(m))

    def contains(self, *patterns: PatternLike, where: Condition = _anywhere) -> Formula:
        """One of the patterns has an occurrence, whose letters meet the condition `where`."""
        return any_of(self._contains(pattern, where) for pattern in read_patterns(*patterns))

    def avoids(self, *patterns: PatternLike, where: Condition = _anywhere) -> Formula:
        """None of the patterns has an occurrence whose letters meet the condition `where`."""
        return ~self.contains(*patterns, where=where)

    def spells(self, pattern: PatternLike) -> Formula:
        """The whole word is an occurrence of the pattern."""
        return any_of(map(self._spells, read_patterns(pattern)))

    def _spells(self, pattern: Any) -> Formula:
        if pattern.is_symbolic:
            return all_of([pattern.occurs_in_order(self, whole=True)])
        return self.contains(pattern) & no(self.before, len(pattern.word) + 1)

    def _contains(self, pattern: Any, where: Condition) -> Formula:
        if pattern.is_symbolic:
            if where is not _anywhere:
                raise InputError(f"`where` takes each letter of an occurrence, and {pattern} may have any number")
            return all_of([pattern.occurs_in_order(self)])
        return some(lambda *letters: self.occurrence(pattern, letters) & where(*letters), len(pattern.word))

    def occurrence(self, pattern: Pattern, letters: Sequence[Letter]) -> Formula:
        """The letters are an occurrence of the pattern."""
        if not is_unchanged(pattern):
            raise InputError(f"no formula describes the pattern {pattern}")
        plain = self.before(*letters) & shape(pattern.word, *letters)
        if isinstance(pattern, Barred) and not pattern.is_mesh:
            return plain & no(lambda *barred: self._whole(pattern, letters, barred), len(pattern.bars))
        if not pattern.shading:
            return plain
        return plain & no(lambda z: any_of(self._lies_in(region, pattern, letters, z) for region in _blocks(pattern)))

    def _whole(self, pattern: Barred, plain: Sequence[Letter], barred: Sequence[Letter]) -> Formula:
        sources = {True: iter(barred), False: iter(plain)}
        letters = [next(sources[place in pattern.bars]) for place in range(1, len(pattern.whole) + 1)]
        return self.before(*letters) & shape(pattern.whole, *letters)

    def _lies_in(self, block: tuple[int, int, int], pattern: Pattern, letters: Sequence[Letter], z: Letter) -> Formula:
        column, lowest, highest = block
        at_value = dict(zip(pattern.word, letters, strict=True))
        bounds = [self.before(*letters[max(column - 1, 0) : column], z, *letters[column : column + 1])]
        # Band 2r lies between the values r and r + 1, and band 2v − 1 is level with the value v.
        if lowest > 0:
            floor = at_value[(lowest + 1) // 2]
            bounds.append(z >= floor if lowest % 2 else z > floor)
        if highest < 2 * max(pattern.word):
            ceiling = at_value[highest // 2 + 1]
            bounds.append(z <= ceiling if highest % 2 else z < ceiling)
        return all_of(bounds)


def _blocks(pattern: Pattern) -> list[tuple[int, int, int]]:
    """The shading as runs of bands in one column: each is its column, its lowest band and its highest."""
    blocks: list[tuple[int, int, int]] = []
    for column, band in sorted(pattern.shading):
        if blocks and blocks[-1][0] == column and blocks[-1][2] == band - 1:
            blocks[-1] = (column, blocks[-1][1], band)
        else:
            blocks.append((column, band, band))
    return blocks


INPUT = Order(POSITION)
