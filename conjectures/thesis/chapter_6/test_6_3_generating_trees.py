"""The end of Section 6.3: a generating tree for Sort(132, 321), with the strips Hᵢ and cells Cᵢⱼ of Section 5.2."""

from pam import Permutations, Sort, Word, claim, correction, erratum
from pam.combinatorics import Dyck, Path, SuccessionRule
from pam.logic import before, every, implies, ltr_minimum, no, rising, same_block, some
from pam.theory.formulas import earlier_block
from pam.theory.grid import Grid

SORTABLE = Sort("132,321")
DUDU_FREE = Dyck.where(lambda path: "DUDU" not in path, "no DUDU")
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
RULE = SuccessionRule((1, 0), lambda label: [(label[0] + 1, 0), *((d, 1) for d in range(1, label[0] + 1 - label[1]))])


def check_strips(check, is_between):
    def strips(p):
        grid = Grid(p)
        m = [len(p) + 1, *grid.minima]
        return [Word([x for x in p if is_between(m[i - 1], x, m[i])]) for i in grid.indices]

    check.same_value(
        SORTABLE, lambda p: [*map(Grid(p).horizontal_strip, Grid(p).indices)], strips, what="the list of the Hᵢ"
    )


@claim(
    "section-6.3-horizontal-strips",
    "The horizontal strip Hᵢ of Section 5.2 holds the entries x with mᵢ₋₁ < x < mᵢ, where m₀ = ∞.",
)
@erratum(
    "misprint", "The two bounds are exchanged. The minima decrease, so the printed set is always empty.", word="12"
)
def test_strips(check):
    check_strips(check, lambda before, x, m: before < x < m)


@correction("section-6.3-horizontal-strips", "Hᵢ holds the entries x with mᵢ < x < mᵢ₋₁, as in Section 5.2.")
def test_strips_corrected(check):
    check_strips(check, lambda before, x, m: m < x < before)


def higher_strip(x, y):
    """x is in some Hᵢ and y in some Hⱼ, with i < j."""
    return ~ltr_minimum(x) & ~ltr_minimum(y) & some(lambda m: rising(y, m, x) & ltr_minimum(m))


@claim("proposition-6.9", "Each cell Cᵢⱼ of a (132, 321)-sortable permutation has at most one entry.", proved=True)
def test_cells(check):
    def same_cell(x, y):
        return same_block(ltr_minimum, x, y) & ~higher_strip(x, y) & ~higher_strip(y, x)

    check.for_all(SORTABLE, no(lambda x, y: before(x, y) & same_cell(x, y)))


def cell_name(i, j):
    return f"C{i}{j}".translate(SUBSCRIPTS)


@claim(
    "proposition-6.10",
    "If the cell Cᵢⱼ of a (132, 321)-sortable permutation is not empty, then Cᵤᵥ is empty for u > i and v ≥ j.",
)
@erratum(
    "misprint",
    "In 3142 the cell C₁₂ holds 4, so C₂₂ should be empty, but it holds 2. Both inequalities are off: rows are "
    "numbered from the top, so the 123 of the proof needs u < i; and one block can meet several rows, so it needs v > "
    "j.",
    word="3142",
)
def test_empty_cells(check):
    check.for_all(
        SORTABLE,
        no(lambda x, y: higher_strip(x, y) & ~earlier_block(ltr_minimum, y, x)),
        otherwise="it is sortable, but has non-empty cells Cᵢⱼ and Cᵤᵥ with u > i and v ≥ j",
    )


@correction("proposition-6.10", "If Cᵢⱼ is not empty, then Cᵤᵥ is empty for u < i and v > j.", proved=True)
def test_empty_cells_corrected(check):
    check.for_all(SORTABLE, no(lambda x, y: higher_strip(y, x) & earlier_block(ltr_minimum, x, y)))


@claim(
    "proposition-6.11",
    "If π = m₁B₁…mₜBₜ is (132, 321)-sortable, then Bᵢ > Bᵢ₊₁ for each i < t.",
    note="Bᵢ > Bⱼ is checked for all i < j, which says more when a block between them is empty.",
    proved=True,
)
def test_blocks(check):
    check.for_all(SORTABLE, every(lambda x, y: implies(earlier_block(ltr_minimum, x, y), x > y)))


def sortable_insertions(grid):
    return {i: [q for q in grid.insertions(i) if q in SORTABLE] for i in grid.indices}


def active_rows(p):
    return [i for i, found in sortable_insertions(Grid(p)).items() if found]


@claim(
    "section-6.3-insertions",
    "For a (132, 321)-sortable π = m₁B₁…mₜBₜ and each i, at most one way of appending an entry in the cell Cᵢₜ keeps "
    "π sortable: the one that makes it the least entry of Hᵢ.",
)
def test_insertions(check):
    check.for_all(
        SORTABLE,
        lambda p: all(found in ([], [Grid(p).insert_min(i)]) for i, found in sortable_insertions(Grid(p)).items()),
    )


def children(p):
    return sum(q in SORTABLE for q in Permutations.children(p))


def check_active_cells(check, number):
    def stated(p):
        grid = Grid(p)
        return [i for i in grid.indices if number(grid, i) < grid.depth + (not grid.blocks[-1])]

    check.same_value(SORTABLE, active_rows, stated, what="the list of the i with Cᵢₜ active")
    check.same_value(
        SORTABLE, children, lambda p: Grid(p).depth + (not Grid(p).blocks[-1]), what="the number of children"
    )


@claim(
    "theorem-6.12",
    "Let π = m₁B₁…mₜBₜ be (132, 321)-sortable, of depth d. (1) If Bₜ is not empty, Cᵢₜ is active iff i < d, and π has "
    "d children. (2) If Bₜ is empty, Cᵢₜ is active iff i ≤ d, and π has d + 1 children.",
    slip="The last paragraph of the proof calls a 132 with mₜ before its last entry a 2143, for 2413; and it calls "
    "the borderline cell, which is Cᵢₜ with i = t − d + 1, by the indices (t, d) and (t, h).",
)
@erratum(
    "misprint",
    "Rows are numbered from the top, but the depth is counted from the bottom. The numbers of children are right.",
    word="213",
)
def test_active_cells(check):
    check_active_cells(check, lambda grid, i: i)


@correction(
    "theorem-6.12",
    "Cᵢₜ is active iff t − i + 1 < d when Bₜ is not empty, and iff t − i + 1 ≤ d when it is. The numbers of children "
    "stand.",
)
def test_active_cells_corrected(check):
    check_active_cells(check, lambda grid, i: grid.t - i + 1)
    remark = "The proof gives the decreasing permutation d children, where part 2 rightly has d + 1."
    with check.refuted(remark, word="1"):
        check.same_value(
            SORTABLE, children, lambda p: Grid(p).depth, where=lambda p: not Grid(p).core, what="the number of children"
        )


def label_of_permutation(p):
    grid = Grid(p)
    return grid.depth, int(bool(grid.blocks[-1]))


def label_of_path(path):
    return path.last_descent, int(path.rstrip("D").endswith("DU"))


def children_of_path(path):
    return [child for child in path.peak_insertions() if child in DUDU_FREE]


@claim(
    "section-6.3-rule-for-permutations",
    "Label π = m₁B₁…mₜBₜ in Sort(132, 321) by (d, b), where d is its depth, and b is 0 if Bₜ is empty and 1 if not. "
    "Appending an entry follows the rule Ω₁: the root is (1,0); (d,0) → (d+1,0)(1,1)…(d,1); (d,1) → "
    "(d+1,0)(1,1)…(d−1,1).",
)
def test_rule_for_permutations(check):
    check.succession_rule(RULE, SORTABLE, label_of_permutation)


@claim(
    "section-6.3-rule-for-paths",
    "Label a Dyck path with no factor DUDU by (k, b), where k is the length of its last run of D steps, and b is 1 if "
    "the step before the last U is a D and 0 if not. Inserting a peak in or at either end of that run follows the "
    "rule Ω₂: the root is (1,0); (k,0) → (k+1,0)(1,1)…(k,1); (k,1) → (k+1,0)(1,1)…(k−1,1).",
)
def test_rule_for_paths(check):
    check.succession_rule(RULE, DUDU_FREE, label_of_path, children_of_path)


@claim("corollary-6.13", "|Sortₙ(132, 321)| is the number of Dyck paths of semilength n with no factor DUDU.")
def test_equal_counts(check):
    check.counts(SORTABLE, DUDU_FREE)


def check_figure(check, last_cell):
    p, drawn = Word("5736214"), Path("UDUUDUUUDDUDDD")
    path = Path("UD")
    for n in range(2, len(p) + 1):
        label = label_of_permutation(p[:n].standardize())
        path = next(child for child in children_of_path(path) if label_of_path(child) == label)
    check.example("the permutation is sortable", p in SORTABLE)
    check.example("its path", path, drawn)
    check.example("the labels", (label_of_permutation(p), label_of_path(drawn)), ((3, 1), (3, 1)))
    check.example("the active rows", active_rows(p), [3, 4])
    check.example(
        "the active sites of the path",
        [child in DUDU_FREE for child in drawn.peak_insertions()],
        [True, False, True, True],
    )
    cells = [cell_name(*cell) for cell in Grid(p).cells]
    check.example("the cells of the entries 7 and 6", cells[:-1], ["C₁₁", "C₁₂"])
    check.example("the cell of the last entry", cells[-1], last_cell)


FIGURE = claim(
    "figure-6.1",
    "The (132, 321)-sortable permutation 6837214 has depth 3, entries in the cells C₁₁, C₁₂ and C₃₄, and the active "
    "cells C₃₄ and C₄₄. The succession rules of Section 6.3 match it with the path UDUUDUUUDDUDDD, which has the same "
    "label (3, 1). A peak may go in at the first, third and fourth points of that path's last descent.",
    note="The rules and their labels are in the rows “Section 6.3 (rule for permutations)” and “(rule for paths)”.",
)


@FIGURE
@erratum(
    "misprint",
    "6837214 skips the value 5, so it is no permutation.",
    case="6837214, standardized,",
)
def test_figure_is_a_permutation(check):
    check.example("6837214, standardized,", Word("6837214").standardize(), "6837214")


@FIGURE
@erratum(
    "misprint",
    "The last entry is drawn in H₃. It lies in H₂, with which the depth, the marks and the path agree.",
    case="the cell of the last entry",
)
def test_figure(check):
    check_figure(check, "C₃₄")


@correction("figure-6.1", "The permutation is 5736214, and its last entry is in C₂₄. The rest stands.")
def test_figure_corrected(check):
    check_figure(check, "C₂₄")
