"""Statements about the letters of a word. One formula is checked on real runs, and then proved for every n.

>>> from pam import Machine
>>> run = Machine("21").run()
>>> increases_downwards = every(lambda x, y: implies(run.under(x, y), x > y))
>>> increases_downwards("2413"), some(lambda x: first(x) & minimum(x))("2413")
(True, False)
"""

from pam.logic.exchanges import exchanged
from pam.logic.formulas import Formula, all_of, any_of, iff, implies
from pam.logic.letters import CHOSEN, every, no, some
from pam.logic.orders import INPUT, Order, rising, same, shape
from pam.logic.runs import Run
from pam.logic.sigma import SIGMA

before = INPUT.before
not_after = INPUT.not_after
adjacent = INPUT.adjacent
first = INPUT.first
last = INPUT.last
minimum = INPUT.minimum
maximum = INPUT.maximum
consecutive = INPUT.consecutive
ltr_minimum = INPUT.ltr_minimum
ltr_maximum = INPUT.ltr_maximum
repeat = INPUT.repeat
same_block = INPUT.same_block

__all__ = [
    "CHOSEN",
    "INPUT",
    "SIGMA",
    "Formula",
    "Order",
    "Run",
    "adjacent",
    "all_of",
    "any_of",
    "before",
    "consecutive",
    "every",
    "exchanged",
    "first",
    "iff",
    "implies",
    "last",
    "ltr_maximum",
    "ltr_minimum",
    "maximum",
    "minimum",
    "no",
    "not_after",
    "repeat",
    "rising",
    "same",
    "same_block",
    "shape",
    "some",
]
