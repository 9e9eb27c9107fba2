"""Section 6.1: π = m₁B₁…mₜBₜ by its left-to-right minima, or M₁B₁…MₜBₜ by its maxima; and Table 6.1."""

from pam import Machine, Permutations, Sort, claim, correction, erratum
from pam.algebra.sequences import OEIS, identify
from pam.harness.tables import numbers, read_table
from pam.logic import every, implies, ltr_maximum, ltr_minimum, no, same_block
from pam.theory.formulas import earlier_block

ENDS_IN_ASCENT = Permutations.where(lambda sigma: sigma[-2] < sigma[-1])
ENDS_IN_DESCENT = Permutations.where(lambda sigma: sigma[-2] > sigma[-1])


def check_heads_pile_up(check, run, is_head):
    """Part 1 of both lemmas: the stack just after each head is pushed, and the shape of the output."""
    heads_stay = no(lambda m, x: is_head(m) & run.apart(m, x))
    blocks_leave = no(lambda x, m: ~is_head(x) & is_head(m) & run.under(x, m))
    blocks_in_turn = every(lambda x, y: implies(earlier_block(is_head, x, y), run.before(x, y)))
    check.lemma(Permutations, heads_stay)
    check.lemma(Permutations, blocks_leave)
    check.for_all(Permutations, blocks_in_turn)


@claim(
    "lemma-6.1",
    "Let σ have length 3 or more and end in an ascent, and let π = M₁B₁…MₜBₜ have length n. (1) Just after Mᵢ is "
    "pushed, the (312, σ)-stack holds Mᵢ…M₁ from the top down; it outputs B̃₁…B̃ₜMₜ…M₁, where B̃ᵢ rearranges Bᵢ. (2) "
    "If π is (312, σ)-sortable, then Mⱼ = n − t + j for each j.",
    proved=True,
)
def test_ltr_maxima(check):
    maxima_on_top = no(lambda m, x: ltr_maximum(m) & ~ltr_maximum(x) & (m < x))
    for sigma in check.patterns(ENDS_IN_ASCENT, start=3):
        machine = Machine("312", sigma)
        check_heads_pile_up(check, machine.run(), ltr_maximum)
        check.for_all(Sort(machine), maxima_on_top)


def check_sortable_blocks(check, machine, avoided):
    run = machine.run()

    def in_one_block(x, y):
        return same_block(ltr_minimum, x, y) | same_block(ltr_minimum, y, x)

    monotone = run.avoids(avoided, where=in_one_block)
    check.for_all(Sort(machine), monotone, otherwise=f"it is sortable, but some B̃ᵢ contains {avoided}")
    check.for_all(Sort(machine), every(lambda x, y: implies(earlier_block(ltr_minimum, x, y), x > y)))


LEMMA_6_2 = claim(
    "lemma-6.2",
    "Let σ have length 3 or more and end in a descent, and let π = m₁B₁…mₜBₜ. (1) Just after mᵢ is pushed, the (132, "
    "σ)-stack holds mᵢ…m₁ from the top down; it outputs B̃₁…B̃ₜmₜ…m₁, where B̃ᵢ rearranges Bᵢ. (2) If π is (132, "
    "σ)-sortable, each B̃ᵢ is increasing and Bᵢ > Bᵢ₊₁.",
    note="Bᵢ > Bⱼ is checked for all i < j, which says more when a block between them is empty.",
    slip="To reach a contradiction with Bᵢ > Bᵢ₊₁, the proof takes x in Bᵢ and y in Bᵢ₊₁ with x > y, which is the "
    "conclusion itself.",
)


@LEMMA_6_2
def test_ltr_minima(check):
    for sigma in check.patterns(ENDS_IN_DESCENT, start=3):
        check_heads_pile_up(check, Machine("132", sigma).run(), ltr_minimum)


@LEMMA_6_2
@erratum(
    "misprint",
    "“Decreasing” is meant: it is an ascent of B̃ᵢ, not a descent, that makes a 231 with mₜ. The smallest σ gives a "
    "pair of equal patterns, but with σ = 231 too the block 23 of the sortable 123 leaves as 32.",
    sigma="132",
    word="123",
)
def test_sortable_blocks(check):
    for sigma in check.patterns(ENDS_IN_DESCENT, start=3):
        check_sortable_blocks(check, Machine("132", sigma), avoided="21")


@correction("lemma-6.2", "Part 1 stands. In part 2, each B̃ᵢ is decreasing, and Bᵢ > Bᵢ₊₁.", proved=True)
def test_sortable_blocks_corrected(check):
    check.example("for σ = 231, the block 23 of the sortable 123 leaves as 32", Machine("132,231").stack("123"), "321")
    for sigma in check.patterns(ENDS_IN_DESCENT, start=3):
        machine = Machine("132", sigma)
        check_heads_pile_up(check, machine.run(), ltr_minimum)
        check_sortable_blocks(check, machine, avoided="12")


@claim(
    "table-6.1",
    "For each of the 15 pairs σ, τ of length 3, the counts of Sort(σ, τ) for n ≤ 8 are as printed, and match the OEIS "
    "entry where one is named.",
)
def test_table(check):
    rows = {row["sigma"]: row for row in read_table(__file__, "table_6_1.tsv")}
    check.example("the number of pairs", len(rows), 15)
    for pair in check.each("(σ, τ)", rows):
        check.counts(Sort(pair), terms := numbers(rows[pair]["terms"]))
        if rows[pair]["oeis"] != "-":
            check.example("the OEIS entry", OEIS[rows[pair]["oeis"]] in [sequence for sequence, _ in identify(terms)])
