"""Patterns of every kind, behind one interface.

An occurrence is a subsequence order isomorphic to the pattern's word, equal letters included,
with no other letter in a shaded region. Regions are pairs (column, band). Column c lies after
the c-th letter of the occurrence. Band 2r lies strictly between its r-th and (r+1)-th values,
and band 2v - 1 is level with its v-th value.
"""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import product

from pam.combinatorics.notation import has_no_gaps, read_letters, write_letters
from pam.combinatorics.words import Word, WordLike, word_of
from pam.errors import MAX_LETTER, MAX_PATTERN_LENGTH, InputError, NotationNote, PastLimit, excerpt
from pam.kinds import checked
from pam.subclasses import is_unchanged

Region = tuple[int, int]
Positions = tuple[int, ...]


class Pattern:
    """A classical pattern, or with `shading` the general form of the other kinds.

    >>> list(Pattern("231").occurrences(Word("3412")))
    [(0, 1, 2), (0, 1, 3)]
    """

    #: Whether it stands for any pattern, as `SIGMA` does. Then it has no word.
    is_symbolic = False

    def __init__(self, word: WordLike, shading: Iterable[Region] = ()) -> None:
        self.word = word = one_based(word)
        if not 1 <= len(word) <= MAX_PATTERN_LENGTH:
            raise PastLimit(f"a pattern has 1 to {MAX_PATTERN_LENGTH} letters, not {len(word)}")
        if not word.is_cayley():
            raise InputError(
                f"the pattern {excerpt(word)} skips a value: write {word.standardize()}, "
                "or put commas between several patterns"
            )
        self.shading = frozenset(shading)
        self._hash = hash((word, self.shading))
        if not self.shading <= set(product(range(len(word) + 1), range(2 * max(word) + 1))):
            raise InputError(f"a shaded region lies outside the plot of {word}")

    @property
    def is_classical(self) -> bool:
        """Whether any subsequence in the right order is an occurrence."""
        return self.is_mesh and not self.shading

    @property
    def is_mesh(self) -> bool:
        """Whether the word and the shading say all there is to say."""
        return is_unchanged(self)

    @property
    def persists(self) -> bool:
        """Whether an occurrence stays one when letters are appended."""
        return self.is_mesh and all(column < len(self.word) for column, _ in self.shading)

    def occurrences(self, word: Sequence[int]) -> Iterator[Positions]:
        """The positions (from 0) of each occurrence, in lexicographic order."""
        letters = tuple(word)
        found = _embeddings(self.word, letters)
        return (at for at in found if self._stands(letters, at)) if self.shading else found

    def occurs_in(self, word: Sequence[int]) -> bool:
        """Whether the word contains the pattern."""
        if len(word) < len(self.word):
            return False
        if len(word) <= 10:
            return _occurs_in_short(self, tuple(word))
        return next(self.occurrences(word), None) is not None

    def _stands(self, word: tuple[int, ...], at: Positions) -> bool:
        values = {word[i] for i in at}
        return not any(
            (sum(j < i for j in at), sum((v < x) + (v <= x) for v in values)) in self.shading
            for i, x in enumerate(word)
            if i not in at
        )

    def reverse(self) -> "Pattern":
        """The pattern read from right to left."""
        return Pattern(self.word.reverse(), ((len(self.word) - c, band) for c, band in self.shading))

    def complement(self) -> "Pattern":
        """The pattern turned upside down."""
        return Pattern(self.word.complement(), ((c, 2 * max(self.word) - band) for c, band in self.shading))

    def inverse(self) -> "Pattern":
        """The inverse, as a pattern of permutations."""
        return Pattern(self.word.inverse(), ((band // 2, 2 * c) for c, band in self.shading if band % 2 == 0))

    def _key(self) -> tuple[object, ...]:
        return self.word, self.shading

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Pattern) or self._key() != other._key():
            return False
        return self is other or (is_unchanged(self) and is_unchanged(other))

    def __hash__(self) -> int:
        return self._hash

    def __str__(self) -> str:
        if not self.shading:
            return str(self.word)
        cells = [f"({c},{b // 2})" if b % 2 == 0 else f"({c},={b // 2 + 1})" for c, b in sorted(self.shading)]
        return f"({self.word}, {{{','.join(cells)}}})"

    def __repr__(self) -> str:
        return f"<pattern {self}>"

    def _repr_svg_(self) -> str:
        from pam import pictures

        return pictures.plot(self.word, shading=self.shading)


def one_based(word: WordLike) -> Word:
    """The word of a pattern, whose letters some sources count from 0."""
    letters = read_letters(word)
    # In 12345678910 the 0 is part of a 10, and not a sign of 0-based letters.
    ten_inside = max(letters, default=0) == 9 and letters.count(1) > 1
    if 0 < len(letters) <= MAX_PATTERN_LENGTH and has_no_gaps(letters, 0) and not ten_inside:
        shifted = Word([x + 1 for x in letters])
        warnings.warn(f"read the 0-based {write_letters(letters)} as {shifted}", NotationNote, stacklevel=2)
        return shifted
    return Word(letters)


@lru_cache(maxsize=1 << 17)
def _occurs_in_short(pattern: Pattern, word: tuple[int, ...]) -> bool:
    return next(pattern.occurrences(word), None) is not None


def _embeddings(pattern: tuple[int, ...], word: tuple[int, ...]) -> Iterator[Positions]:
    """The subsequences that are order isomorphic to `pattern`, built letter by letter."""
    found: Iterator[Positions] = iter([()])
    for last, (below, above) in enumerate(_neighbours(pattern), len(word) - len(pattern)):
        found = _extended(found, word, last, below, above)
    return found


@lru_cache(maxsize=4096)
def _neighbours(pattern: tuple[int, ...]) -> list[tuple[int | None, int | None]]:
    """For each letter, the positions of the earlier ones nearest in value, from below and above. A tie is both.

    The engine works these out for itself, since it is tested against this file.
    """

    def first_of(values: Iterable[int], earlier: tuple[int, ...]) -> int | None:
        return next((earlier.index(x) for x in values if x in earlier), None)

    return [
        (first_of(range(x, 0, -1), pattern[:j]), first_of(range(x, len(pattern) + 1), pattern[:j]))
        for j, x in enumerate(pattern)
    ]


def _extended(
    found: Iterator[Positions], word: tuple[int, ...], last: int, below: int | None, above: int | None
) -> Iterator[Positions]:
    gap = below != above
    for at in found:
        low = 0 if below is None else word[at[below]] + gap
        high = MAX_LETTER if above is None else word[at[above]] - gap
        for i in range(at[-1] + 1 if at else 0, last + 1):
            if low <= word[i] <= high:
                yield (*at, i)


class Mesh(Pattern):
    """A mesh pattern: `cells` are the lower left corners of the shaded squares."""

    @checked
    def __init__(self, word: WordLike, cells: Iterable[tuple[int, int]]) -> None:
        super().__init__(word, ((column, 2 * row) for column, row in cells))


class CayleyMesh(Pattern):
    """A mesh pattern that may also shade `levels`: (column, value) bars a copy of that value there."""

    def __init__(
        self, word: WordLike, cells: Iterable[tuple[int, int]] = (), levels: Iterable[tuple[int, int]] = ()
    ) -> None:
        super().__init__(word, [(c, 2 * row) for c, row in cells] + [(c, 2 * v - 1) for c, v in levels])


class Bivincular(Pattern):
    """(y, S, T): the s-th and next positions are adjacent for s in S, and likewise values for T.

    0 and k tie the occurrence to the ends. Values are adjacent when the word has none between them.
    """

    def __init__(self, word: WordLike, positions: Iterable[int] = (), values: Iterable[int] = ()) -> None:
        word = one_based(word)
        self.positions, self.values = sorted(set(positions)), sorted(set(values))
        columns = product(self.positions, range(2 * max(word, default=0) + 1))
        rows = product(range(len(word) + 1), (2 * value for value in self.values))
        super().__init__(word, [*columns, *rows])

    def __str__(self) -> str:
        sets = (f"{{{','.join(map(str, s))}}}" if s else "∅" for s in (self.positions, self.values))
        return f"({self.word}, {', '.join(sets)})"


class Vincular(Bivincular):
    """A pattern with adjacent positions, written between underscores: `1_23_`."""

    @checked
    def __init__(self, word: WordLike, positions: Iterable[int]) -> None:
        super().__init__(word, positions)

    def __str__(self) -> str:
        if max(self.word) > 9 or {0, len(self.word)} & {*self.positions}:
            return super().__str__()
        text = ""
        for i, x in enumerate(self.word, 1):
            before, after = i - 1 in self.positions, i in self.positions
            text += "_" * (after and not before) + str(x) + "_" * (before and not after)
        # 12_21_12 would be read as a basis of three patterns.
        is_ambiguous = all(len(piece) > 1 and Word(piece).is_permutation() for piece in text.split("_"))
        return super().__str__() if is_ambiguous and "_" in text else text


class Barred(Pattern):
    """An occurrence of the unbarred letters that is part of no occurrence of the whole word.

    `bars` are positions counted from 1.

    >>> print(Barred("35241", [2]))
    35̄241
    """

    @checked
    def __init__(self, word: WordLike, bars: Iterable[int]) -> None:
        self.whole, self.bars = Pattern(word).word, frozenset(bars)
        if not self.bars or not self.bars < set(range(1, len(self.whole) + 1)):
            raise InputError(f"bars go on some positions of {self.whole}, but not on all")
        self._plain = [i for i in range(len(self.whole)) if i + 1 not in self.bars]
        plain = word_of([self.whole[i] for i in self._plain])
        # One bar is one shaded region, which lets the engine search for it.
        x = self.whole[min(self.bars) - 1]
        region = (min(self.bars) - 1, sum((v < x) + (v <= x) for v in set(plain)))
        super().__init__(plain.standardize(), [region] if len(self.bars) == 1 else [])

    @property
    def is_mesh(self) -> bool:
        return len(self.bars) == 1 and super().is_mesh

    def occurrences(self, word: Sequence[int]) -> Iterator[Positions]:
        letters = tuple(word)
        if not (plain := list(_embeddings(self.word, letters))):
            return iter(())
        extended = {tuple(at[i] for i in self._plain) for at in _embeddings(self.whole, letters)}
        return (at for at in plain if at not in extended)

    def reverse(self) -> "Barred":
        return Barred(self.whole.reverse(), (len(self.whole) + 1 - i for i in self.bars))

    def complement(self) -> "Barred":
        return Barred(self.whole.complement(), self.bars)

    def inverse(self) -> "Barred":
        return Barred(self.whole.inverse(), (self.whole[i - 1] for i in self.bars))

    def _key(self) -> tuple[object, ...]:
        return self.whole, self.bars

    def __str__(self) -> str:
        letters = (f"{x}\u0304" if i in self.bars else str(x) for i, x in enumerate(self.whole, 1))
        return (" " if max(self.whole) > 9 else "").join(letters)
