"""Section 5.2: the grid of π = m₁B₁…mₜBₜ. The cell Cᵢⱼ is where the horizontal strip Hᵢ meets the block Bⱼ."""

from pam import Machine, Permutations, Sort, Word, avoids, claim, correction, erratum
from pam.combinatorics import is_increasing
from pam.logic import INPUT, adjacent, before, consecutive, every, implies, last, ltr_minimum, no, same_block, some
from pam.theory.formulas import CORE, in_earlier_block
from pam.theory.grid import Grid, eta
from pam.theory.named_patterns import MU

SORTS = Machine("132").sorts
GRIDDED = Word("13 14 15 10 12 6 7 8 11 9 3 1 4 5 2")


def in_lower_strip(x, y):
    return some(lambda m: (x < m) & (m <= y) & ltr_minimum(m))


def same_strip(x, y):
    return ~in_lower_strip(x, y) & ~in_lower_strip(y, x)


def same_cell(x, y):
    """x is y or stands before it, in one cell."""
    return same_block(ltr_minimum, x, y) & same_strip(x, y)


def check_grids(check, predicate):
    check.for_all(Sort("132"), lambda p: predicate(Grid(p)))


@claim("section-5.2-cells", "In any permutation, the cell Cᵢⱼ is empty when i > j.")
def test_cells_below_the_diagonal(check):
    check.for_all(Permutations, lambda p: all(i <= j for i, j in Grid(p).cells))


def check_example(check, minima):
    grid = Grid(GRIDDED)
    strips = [grid.horizontal_strip(i) for i in grid.indices]
    cells = {(1, 1): (14, 15), (2, 2): (12,), (2, 3): (11,), (3, 3): (7, 8, 9), (4, 5): (4, 5), (5, 5): (2,)}
    check.example("the minima", grid.minima, "13 10 6 3 1")
    check.example("the vertical strips", grid.blocks, ["14 15", (12,), "7 8 11 9", "", "4 5 2"])
    patterns = [block.standardize() for block in grid.blocks]
    check.example("the vertical strips' patterns", patterns, ["12", "1", "1243", "", "231"])
    check.example("the horizontal strips", strips, ["14 15", "12 11", "7 8 9", "4 5", "2"])
    patterns = [strip.standardize() for strip in strips]
    check.example("the horizontal strips' patterns", patterns, ["12", "21", "123", "12", "1"])
    check.example("the cells", grid.cells, cells)
    check.example("the core", grid.core, "14 15 12 7 8 11 9 4 5 2")
    check.example("its pattern", grid.core.standardize(), "9 10 8 4 5 7 6 2 3 1")
    check.example("the number of left-to-right minima", grid.t, minima)


@claim(
    "section-5.2-example",
    f"{GRIDDED} has six left-to-right minima, 13, 10, 6, 3, 1, and its strips, cells and core are as printed.",
)
@erratum(
    "misprint",
    "The text says six left-to-right minima, but lists five, and there are five.",
    case="the number of left-to-right minima",
)
def test_example(check):
    check_example(check, 6)


@correction("section-5.2-example", f"{GRIDDED} has five left-to-right minima; the rest is as printed.")
def test_example_corrected(check):
    check_example(check, 5)


@claim("figure-5.2", f"{GRIDDED} is 132-sortable, its cell C₃₄ is empty, and η takes it to 111223332345445.")
def test_figure(check):
    check.example("the permutation is sortable", SORTS(GRIDDED))
    check.example("C₃₄", Grid(GRIDDED).cell(3, 4), "")
    check.example("η", eta(GRIDDED), "111223332345445")


@claim(
    "lemma-5.4",
    "If the cell Cᵢⱼ of a 132-sortable permutation is not empty, then Cᵤᵥ is empty for u < i and v > j.",
    proved=True,
)
def test_no_cell_to_the_north_east(check):
    check.for_all(Sort("132"), no(lambda x, y: in_earlier_block(x, y) & in_lower_strip(x, y)))


@claim(
    "lemma-5.5",
    "If x precedes y in the cell Cᵢⱼ of a 132-sortable permutation and x > y, then some entry placed between them is "
    "less than mᵢ.",
    proved=True,
)
def test_inversions_in_a_cell(check):
    def separated(x, y):
        return some(lambda z: before(x, z, y) & in_lower_strip(z, x))

    check.for_all(Sort("132"), every(lambda x, y: implies(same_cell(x, y) & (x > y), separated(x, y))))


@claim("proposition-5.6", "Every cell of a 132-sortable permutation avoids 132 and 213.", proved=True)
def test_cells_are_colayered(check):
    check.for_all(Sort("132"), CORE.avoids("132", "213", where=lambda x, y, z: same_cell(x, y) & same_cell(y, z)))


@claim("proposition-5.7", "Every horizontal strip of a 132-sortable permutation avoids 132 and 213.", proved=True)
def test_strips_are_colayered(check):
    check.for_all(Sort("132"), CORE.avoids("132", "213", where=lambda x, y, z: same_strip(x, y) & same_strip(y, z)))


@claim(
    "proposition-5.8",
    "The core of a 132-sortable permutation avoids 213.",
    slip="The definition of the core ends at a block Bₖ, where the last block Bₜ is meant.",
    proved=True,
)
def test_core(check):
    check.for_all(Sort("132"), CORE.avoids("213"))


@claim(
    "section-5.2-active-cells",
    "Let π be 132-sortable, with t left-to-right minima. If Cᵤᵥ is empty for all u > i and v < t, then min in Cᵢₜ "
    "creates no 213 in the core iff the entries of Bₜ below mᵢ increase. Appending an entry in a cell that is not "
    "active, or other than by min or cons, gives an unsortable permutation.",
)
def test_active_cells(check):
    def conditions_agree(grid, i):
        keeps_core = avoids(Grid(grid.insert_min(i)).core, "213")
        below = Word([x for x in grid.blocks[-1] if grid.row(x) > i])
        return keeps_core == is_increasing(below) == (i in grid.active_cells())

    def allowed(grid, i):
        if i not in grid.active_cells():
            return []
        return [grid.insert_min(i), *([grid.insert_cons(i)] if grid.cell(i, grid.t) else [])]

    check_grids(check, lambda grid: all(conditions_agree(grid, i) for i in grid.indices if grid.is_clear_below(i)))
    check_grids(
        check, lambda grid: all(q in allowed(grid, i) for i in grid.indices for q in grid.insertions(i) if SORTS(q))
    )


# From here on a word is π with a new entry y appended, which lies in the cell Cᵢₜ.
PI = INPUT.among(lambda x: ~last(x))
BY_PATTERNS = "For the proof, sortability is decided by Theorem 5.3."


def active(grid, is_empty):
    return [i for i in grid.active_cells() if is_empty != bool(grid.cell(i, grid.t))]


def is_sortable(word):
    return word.avoids("2314", MU)


def in_active_cell(y, pi=PI):
    below = pi.among(lambda x: CORE.has(x) & in_lower_strip(x, y))
    is_clear_below = no(lambda x: below.has(x) & in_earlier_block(x, y))
    min_makes_no_213 = below.avoids("21")
    return is_clear_below & min_makes_no_213


def cell_of(y, pi=PI):
    return pi.among(lambda x: same_cell(x, y))


def in_empty_cell(y):
    return no(cell_of(y).has)


def is_min(y):
    return some(lambda m: ltr_minimum(m) & consecutive(m, y))


def is_cons(y, pi=PI):
    return some(lambda x: consecutive(x, y) & cell_of(y, pi).last(x))


def appended(condition):
    """π is sortable, and the new entry is in an active cell and meets the condition."""
    return some(lambda y: last(y) & condition(y) & in_active_cell(y)) & is_sortable(PI)


def check_theorem_5_3(check):
    check.equivalent(Permutations, Sort("132"), is_sortable(INPUT))


def check_empty_cells(check):
    check_theorem_5_3(check)
    by_min = appended(lambda y: is_min(y) & in_empty_cell(y))
    check.for_all(Permutations, is_sortable(INPUT), where=by_min, up_to=one_longer(check))


def one_longer(check):
    return check.bound(Permutations, "words") + 1


@claim(
    "proposition-5.9",
    "Let π be 132-sortable, with its last entry in the horizontal strip numbered ℓ, and let Cᵢₜ be active and not "
    "empty. Then min in Cᵢₜ gives a 132-sortable permutation iff ℓ > i, and cons does iff ℓ ≤ i.",
    note=BY_PATTERNS,
    proved=True,
)
def test_insertion_in_a_non_empty_cell(check):
    def as_stated(grid, i):
        strip = grid.row(grid.permutation[-1])
        return (SORTS(grid.insert_min(i)), SORTS(grid.insert_cons(i))) == (strip > i, strip <= i)

    with check.as_printed():
        check_grids(check, lambda grid: all(as_stated(grid, i) for i in active(grid, is_empty=False)))
    check_theorem_5_3(check)
    by_min = appended(lambda y: is_min(y) & ~in_empty_cell(y))
    by_cons = appended(is_cons)
    pi_ends_lower = some(lambda x, y: adjacent(x, y) & last(y) & in_lower_strip(x, y))  # ℓ > i
    check.equivalent(Permutations, is_sortable(INPUT), pi_ends_lower, where=by_min, up_to=one_longer(check))
    check.equivalent(Permutations, is_sortable(INPUT), ~pi_ends_lower, where=by_cons, up_to=one_longer(check))


@claim(
    "proposition-5.10",
    "If the cell Cᵢₜ of a 132-sortable permutation is active and empty, then min in Cᵢₜ gives a 132-sortable "
    "permutation.",
    note=BY_PATTERNS,
    proved=True,
)
def test_insertion_in_an_empty_cell(check):
    with check.as_printed():
        check_grids(check, lambda grid: all(SORTS(grid.insert_min(i)) for i in active(grid, is_empty=True)))
    check_empty_cells(check)


@claim(
    "corollary-5.11",
    "In each active cell of a 132-sortable permutation, exactly one of min and cons gives a 132-sortable permutation; "
    "in an empty cell cons is not defined.",
    note=BY_PATTERNS,
    proved=True,
)
def test_exactly_one_insertion(check):
    def successes(grid, i):
        return SORTS(grid.insert_min(i)) + bool(grid.cell(i, grid.t) and SORTS(grid.insert_cons(i)))

    with check.as_printed():
        check_grids(check, lambda grid: all(successes(grid, i) == 1 for i in grid.active_cells()))
    # For a cell that is not empty the word is πyz, with y put there by min and z by cons.
    with_min, with_cons = PI, INPUT.among(lambda x: ~PI.last(x))
    pi = PI.among(with_cons.has)

    def are_min_and_cons(y, z):
        return PI.last(y) & last(z) & same_cell(y, z) & is_min(y) & is_cons(z, pi) & in_active_cell(y, pi)

    both = some(are_min_and_cons) & is_sortable(pi)
    check.equivalent(Permutations, is_sortable(with_min), ~is_sortable(with_cons), where=both, up_to=one_longer(check))
    check_empty_cells(check)


@claim(
    "section-5.2-children",
    "If a 132-sortable permutation has k active cells, exactly k + 1 ways of appending an entry keep it 132-sortable, "
    "and appending a new minimum is one of them.",
)
def test_children(check):
    check.for_all(Sort("132"), lambda p: SORTS(p.insert(len(p), 1)))
    check.same_value(
        Sort("132"), lambda p: sum(map(SORTS, Permutations.children(p))), lambda p: len(Grid(p).active_cells()) + 1
    )
