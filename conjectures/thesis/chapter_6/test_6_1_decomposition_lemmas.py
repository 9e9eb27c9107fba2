"""Section 6.1: π = m₁B₁…mₜBₜ by its left-to-right minima, or M₁B₁…MₜBₜ by its maxima; and Table 6.1."""

from pam import SIGMA, Machine, Permutations, Sort, claim, correction, erratum
from pam.algebra.sequences import OEIS, identify
from pam.harness.tables import numbers, read_table
from pam.logic import every, implies, ltr_maximum, ltr_minimum, no, same_block
from pam.theory.formulas import THREE_OR_LONGER, earlier_block

ENDS_IN_ASCENT = THREE_OR_LONGER & (SIGMA[-2] < SIGMA[-1])
ENDS_IN_DESCENT = THREE_OR_LONGER & (SIGMA[-2] > SIGMA[-1])
WITH_312, WITH_132 = Machine("312", SIGMA), Machine("132", SIGMA)


def check_heads_pile_up(check, run, is_head, hypothesis):
    """Part 1 of both lemmas: the stack just after each head is pushed, and the shape of the output."""
    heads_stay = no(lambda m, x: is_head(m) & run.apart(m, x))
    blocks_leave = no(lambda x, m: ~is_head(x) & is_head(m) & run.under(x, m))
    blocks_in_turn = every(lambda x, y: implies(earlier_block(is_head, x, y), run.before(x, y)))
    check.lemma(Permutations, heads_stay, given=hypothesis)
    check.lemma(Permutations, blocks_leave, given=hypothesis)
    check.for_all(Permutations, heads_stay & blocks_leave & blocks_in_turn, given=hypothesis)


@claim(
    "lemma-6.1",
    "Let σ have length 3 or more and end in an ascent, and let π = M₁B₁…MₜBₜ have length n. (1) Just after Mᵢ is "
    "pushed, the (312, σ)-stack holds Mᵢ…M₁ from the top down; it outputs B̃₁…B̃ₜMₜ…M₁, where B̃ᵢ rearranges Bᵢ. (2) "
    "If π is (312, σ)-sortable, then Mⱼ = n − t + j for each j.",
    proved=True,
)
def test_ltr_maxima(check):
    maxima_on_top = no(lambda m, x: ltr_maximum(m) & ~ltr_maximum(x) & (m < x))
    check_heads_pile_up(check, WITH_312.run(), ltr_maximum, ENDS_IN_ASCENT)
    check.for_all(Sort(WITH_312), maxima_on_top, given=ENDS_IN_ASCENT)


def check_sortable_blocks(check, avoided):
    def in_one_block(x, y):
        return same_block(ltr_minimum, x, y) | same_block(ltr_minimum, y, x)

    monotone = WITH_132.run().avoids(avoided, where=in_one_block)
    blocks_fall = every(lambda x, y: implies(earlier_block(ltr_minimum, x, y), x > y))
    otherwise = f"it is sortable, but some B̃ᵢ contains {avoided}"
    check.for_all(Sort(WITH_132), monotone, otherwise=otherwise, given=ENDS_IN_DESCENT)
    check.for_all(Sort(WITH_132), blocks_fall, given=ENDS_IN_DESCENT)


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
    check_heads_pile_up(check, WITH_132.run(), ltr_minimum, ENDS_IN_DESCENT)


@LEMMA_6_2
@erratum(
    "misprint",
    "“Decreasing” is meant: it is an ascent of B̃ᵢ, not a descent, that makes a 231 with mₜ. The smallest σ gives a "
    "pair of equal patterns, but with σ = 231 too the block 23 of the sortable 123 leaves as 32.",
    sigma="132",
    word="123",
)
def test_sortable_blocks(check):
    check_sortable_blocks(check, avoided="21")


@correction("lemma-6.2", "Part 1 stands. In part 2, each B̃ᵢ is decreasing, and Bᵢ > Bᵢ₊₁.", proved=True)
def test_sortable_blocks_corrected(check):
    check.example("for σ = 231, the block 23 of the sortable 123 leaves as 32", Machine("132,231").stack("123"), "321")
    check_heads_pile_up(check, WITH_132.run(), ltr_minimum, ENDS_IN_DESCENT)
    check_sortable_blocks(check, avoided="12")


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
