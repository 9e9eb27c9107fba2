"""The rule for a shortest counterexample: the statement holds of that word without its last letter.

docs/proofs.md argues it.
"""

from functools import lru_cache

from pam.logic.formulas import Exists, Formula, Less, all_of, exists, with_leaves
from pam.logic.letters import Letter, opened, some
from pam.logic.orders import INPUT
from pam.logic.runs import stacks_in
from pam.proof.kernel.certificates import Refutation, require
from pam.proof.kernel.goals import Goal


def allows_induction(goal: Goal) -> bool:
    """Whether the orders of a prefix are those of the whole word. For a run they are if it is fed the word itself."""
    are_fed_the_word = {stack.source for stack in stacks_in(goal.statement)} <= {INPUT}
    return are_fed_the_word and not goal.constants


@lru_cache(maxsize=64)
def holds_of_the_prefix(statement: Formula) -> Formula:
    """The word has one letter, or the statement holds of the letters before its last."""
    return some(lambda end: INPUT.last(end) & (INPUT.first(end) | _of_letters_before(end, statement)))


def _of_letters_before(end: Letter, formula: Formula) -> Formula:
    def restricted(leaf: Less | Exists) -> Formula:
        if isinstance(leaf, Less):
            return leaf
        letters, body = opened(leaf)
        are_before = all_of(INPUT.before(letter, end) for letter in letters)
        found = exists([letter.number for letter in letters], are_before & _of_letters_before(end, body))
        return found if leaf.holds else ~found

    return with_leaves(formula, restricted)


def facts_for(goal: Goal, case: list[Formula], refutation: Refutation) -> list[Formula]:
    """What the refutation may assume of a shortest word that breaks the goal, and that falls under the case."""
    if not refutation.by_induction:
        return case
    require(allows_induction(goal), "it argues by induction where a prefix may run otherwise")
    return [*case, holds_of_the_prefix(goal.statement)]
