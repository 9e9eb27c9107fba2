"""What a formula says of the word once two of its letters have changed places."""

from itertools import product

from pam.errors import InputError
from pam.kinds import checked
from pam.logic.formulas import Exists, Formula, Less, any_of, exists, with_leaves
from pam.logic.letters import Letter, letters_of, opened
from pam.logic.orders import same
from pam.logic.runs import stacks_in
from pam.logic.structures import VALUE


@checked
def exchanged(one: Letter, other: Letter, formula: Formula) -> Formula:
    """The formula holds of the word with these two letters exchanged. Each of its letters then stands for a place.

    >>> from pam.logic import INPUT, adjacent, some
    >>> one_step_from_sorted = some(lambda x, y: adjacent(x, y) & exchanged(x, y, INPUT.avoids("21")))
    >>> one_step_from_sorted("1324"), one_step_from_sorted("3214")
    (True, False)
    """
    letters_of((one, other))
    if stacks_in(formula) or formula.speaks_of_sigma:
        raise InputError("a formula about an exchanged word speaks of positions and values, not of runs or SIGMA")

    def arrivals(place: Letter) -> list[tuple[Formula, Letter]]:
        """Each letter that may stand there afterwards, with when it does."""
        is_one, is_other = same(place, one), same(place, other)
        return [(is_one, other), (is_other, one), (~is_one & ~is_other, place)]

    def changed(leaf: Less | Exists) -> Formula:
        if isinstance(leaf, Exists):
            letters, body = opened(leaf)
            found = exists([letter.number for letter in letters], with_leaves(body, changed))
        elif leaf.ranking is VALUE:
            cases = product(*(arrivals(Letter(place)) for place in leaf.variables))
            found = any_of(at_x & at_y & (x < y) for (at_x, x), (at_y, y) in cases)
        else:
            return leaf
        return found if leaf.holds else ~found

    return with_leaves(formula, changed)
