"""Section 3.1: the 12-machine, and the 21-machine, which is West's two stacks in series."""

from pam import Av, Machine, Sort, claim, correction, erratum
from pam.algebra.sequences import catalan
from pam.combinatorics import Barred

BARRED = Barred("35241", bars=[2])


@claim(
    "theorem-3.1",
    "The 12-stack outputs n…21 on a 12-sortable π; Sort(12) = Av(213), counted by the Catalan numbers.",
    proved=True,
)
def test_pattern_12(check):
    check.for_all(Sort("12"), Machine("12").run().avoids("12"))
    check.same_set(Sort("12"), Av("213"))
    check.counts(Sort("12"), catalan)


@claim("theorem-3.2", "Sort(21) = Av(3241, 35̄241).")
@erratum(
    "misprint",
    "2341 avoids both printed patterns and is not 21-sortable. The first pattern should be 2341, as it is where "
    "Section 8.1 recalls this theorem.",
    word="2341",
)
def test_west(check):
    check.same_set(Sort("21"), Av("3241", BARRED))


@correction("theorem-3.2", "Sort(21) = Av(2341, 35̄241).", proved=True)
def test_west_corrected(check):
    check.same_set(Sort("21"), Av("2341", BARRED))


@claim(
    "section-3.1-classes", "Sort(12) is a class. Sort(21) is not: it has 35241 but not its pattern 3241.", proved=True
)
def test_classes(check):
    check.is_class(Sort("12"))
    check.not_class(Sort("21"), "35241", "3241")
