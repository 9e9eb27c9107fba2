"""Following the blocks of a decomposition through the first stack."""

from pam.combinatorics.decompositions import Decomposition
from pam.combinatorics.words import Word, word_of
from pam.kinds import checked

__all__ = ["output_blocks"]


@checked
def output_blocks(output: Word, decomposition: Decomposition) -> list[Word] | None:
    """B̃₁, …, B̃ₜ, if `output` is a rearrangement of each block in turn and then the heads in reverse.

    >>> from pam.combinatorics import ltr_min_decomposition
    >>> output_blocks(Word("54213"), ltr_min_decomposition("35124"))
    [Word('5'), Word('42')]
    """
    letters, start, rearranged = tuple(output), 0, []
    for block in decomposition.blocks:
        piece = letters[start : start + len(block)]
        start += len(block)
        if piece != block and sorted(piece) != sorted(block):
            return None
        rearranged.append(word_of(piece))
    return rearranged if letters[start:] == decomposition.heads.reverse() else None
