"""Section 6.5: the (123, 312)-machine. In π = M₁B₁…MₜBₜ the Mᵢ are the left-to-right maxima."""

from pam import Machine, Permutations, Sort, Word, avoids, claim, correction, erratum
from pam.algebra.sequences import OEIS
from pam.combinatorics import is_increasing, ltr_max_decomposition
from pam.logic import INPUT, before, every, implies, ltr_maximum, no, rising, same_block
from pam.theory.blocks import output_blocks
from pam.theory.formulas import earlier_block, in_12_stack_order
from pam.theory.rules import RULE_123_312

MACHINE = Machine("123,312")
SORTABLE = Sort(MACHINE)
RUN = MACHINE.run()


def blocks(p):
    return ltr_max_decomposition(p).blocks


def rearranged(p):
    return output_blocks(MACHINE.stack(p), ltr_max_decomposition(p)) or []


def in_one_block(x, y):
    return same_block(ltr_maximum, x, y) | same_block(ltr_maximum, y, x)


def avoids_2_31(order):
    """No 2-31 has its last two entries in the order of this word."""
    return order.avoids("231", where=lambda x, y, z: earlier_block(ltr_maximum, x, y) & in_one_block(y, z))


MAXIMA_ON_TOP = no(lambda m, x: ltr_maximum(m) & ~ltr_maximum(x) & (m < x))
BLOCKS_AVOID_213 = INPUT.avoids("213", where=lambda x, y, z: same_block(ltr_maximum, x, z))
BLOCKS_LEAVE_DECREASING = RUN.avoids("12", where=in_one_block)
AVOIDS_2_3_1 = no(lambda x, y, z: rising(z, x, y) & earlier_block(ltr_maximum, x, y) & earlier_block(ltr_maximum, y, z))
AVOIDS_2_31 = no(lambda x, y, z: rising(z, x, y) & earlier_block(ltr_maximum, x, y) & in_one_block(y, z))
FIRST_TWO_CONDITIONS = MAXIMA_ON_TOP & BLOCKS_AVOID_213


def check_output_by_blocks(check):
    """Lemma 6.1: the stack outputs B̃₁…B̃ₜMₜ…M₁."""
    maxima_stay = no(lambda m, x: ltr_maximum(m) & RUN.apart(m, x))
    blocks_leave = no(lambda x, m: ~ltr_maximum(x) & ltr_maximum(m) & RUN.under(x, m))
    blocks_in_turn = every(lambda x, y: implies(earlier_block(ltr_maximum, x, y), RUN.before(x, y)))
    for step in (maxima_stay, blocks_leave, blocks_in_turn):
        check.lemma(Permutations, step)


@claim(
    "section-6.5-enumeration", "Sort(123, 312) is counted by A007317, the binomial transform of the Catalan numbers."
)
def test_enumeration(check):
    check.counts(SORTABLE, OEIS["A007317"])


@claim(
    "theorem-6.20",
    "If π = M₁B₁…MₜBₜ is (123, 312)-sortable, each Bᵢ avoids 213, and B̃ᵢ is the output of the 12-stack on Bᵢ.",
    note="The 12-stack is described by a rule: it outputs an entry x before a later entry y iff some entry after x, "
    "and not after y, is smaller than x. That rule is checked on all permutations, and then within each block.",
    proved=True,
)
def test_blocks(check):
    with check.as_printed():
        twelve = Machine("12")
        check.for_all(SORTABLE, lambda p: all(avoids(block, "213") for block in blocks(p)))
        check.same_value(SORTABLE, rearranged, lambda p: list(map(twelve.stack, blocks(p))))
    single = Machine("12").run()
    as_by_12 = every(lambda x, y: implies(before(x, y) & same_block(ltr_maximum, x, y), in_12_stack_order(RUN, x, y)))
    check.for_all(Permutations, every(lambda x, y: implies(before(x, y), in_12_stack_order(single, x, y))))
    check_output_by_blocks(check)
    check.for_all(SORTABLE, BLOCKS_AVOID_213)
    check.for_all(SORTABLE, as_by_12)


@claim(
    "section-6.5-summary",
    "In a (123, 312)-sortable π = M₁B₁…MₜBₜ, each Bᵢ is in Sort(213) and each B̃ᵢ is decreasing; and no x in Bᵢ, y in "
    "Bⱼ and z in Bₖ with i < j ≤ k have z < x < y.",
)
@erratum(
    "misprint",
    "Av(213) is meant, as in Theorem 6.20. The one block of 4132 is 132, which is not 213-sortable.",
    word="4132",
)
def test_summary(check):
    check.for_all(
        SORTABLE,
        lambda p: all(block.standardize() in Sort("213") for block in blocks(p)),
        otherwise="it is (123, 312)-sortable, but has a block whose pattern is not in Sort(213)",
    )


@correction("section-6.5-summary", "Each Bᵢ is in Av(213). The rest stands.", proved=True, finite=True)
def test_summary_corrected(check):
    check_output_by_blocks(check)
    for part in (BLOCKS_AVOID_213, BLOCKS_LEAVE_DECREASING, AVOIDS_2_3_1, AVOIDS_2_31):
        check.for_all(SORTABLE, part)


@claim(
    "theorem-6.21",
    "π = M₁B₁…MₜBₜ, of length n, is (123, 312)-sortable iff: (1) Mⱼ = n − t + j for each j; (2) each Bᵢ avoids 213, "
    "so that B̃ᵢ is decreasing; and no x in Bᵢ, y in Bⱼ and z in Bₖ with z < x < y have (3) i < j < k, a 2-3-1, or "
    "(4) i < j = k, a 2-31.",
    note="In a 2-31, y and z may come in either order within their block. The definition places the three entries by "
    "their blocks alone, and Lemma 6.22 restates condition 4 in this sense.",
    proved=True,
    argued="reading a 2-31 by its blocks alone",
)
def test_characterization(check):
    check_output_by_blocks(check)
    check.lemma(Permutations, implies(FIRST_TWO_CONDITIONS, BLOCKS_LEAVE_DECREASING))
    check.equivalent(Permutations, SORTABLE, FIRST_TWO_CONDITIONS & AVOIDS_2_3_1 & AVOIDS_2_31)
    remark = "If a 2-31 had to be a subsequence of π, with y before z, the four conditions would not be enough."
    with check.refuted(remark, word="42513"):
        check.equivalent(Permutations, SORTABLE, FIRST_TWO_CONDITIONS & AVOIDS_2_3_1 & avoids_2_31(INPUT))
    remark = "B̃ᵢ is decreasing given conditions 1 and 2 together, but not given condition 2 alone."
    with check.refuted(remark, word="2413"):
        check.same_value(
            Permutations,
            rearranged,
            lambda p: [Word(sorted(block, reverse=True)) for block in blocks(p)],
            where=BLOCKS_AVOID_213,
            what="the list of the B̃ᵢ",
        )


@claim(
    "lemma-6.22",
    "For a (123, 312)-sortable π = M₁B₁…MₜBₜ, the stack's output avoids 2-31 iff each block lies wholly above or "
    "wholly below each entry of an earlier block.",
    note="Both sides hold for every sortable π, so it is also checked on every π in which Mⱼ = n − t + j and each Bᵢ "
    "avoids 213.",
    slip="The lemma restates the fourth condition of Theorem 6.21, though the text says the third.",
    proved=True,
)
def test_bounded_blocks(check):
    bounded = every(lambda x, y, z: implies(earlier_block(ltr_maximum, x, y) & in_one_block(y, z), ~rising(z, x, y)))
    check_output_by_blocks(check)
    check.for_all(SORTABLE, bounded)
    check.lemma(Permutations, implies(FIRST_TWO_CONDITIONS, BLOCKS_LEAVE_DECREASING))
    check.equivalent(Permutations, avoids_2_31(RUN), bounded, where=FIRST_TWO_CONDITIONS)
    check.for_all(SORTABLE, avoids_2_31(RUN))


def block_sites(p):
    """How many sortable children append an entry to the last block."""
    return sum(MACHINE.sorts(child) for child in Permutations.children(p)[:-1])


def label(p):
    """k counts the sites of the last block (1 if it is empty); m those of a new block (0 if all are empty)."""
    k = block_sites(p) if p[-1] != len(p) else 1
    return k, 0 if is_increasing(p) else block_sites(p.insert(len(p), len(p) + 1))


@claim(
    "theorem-6.23",
    "Label π = M₁B₁…MₜBₜ in Sort(123, 312) by (k, m): k is the number of ways to append an entry to Bₜ and stay "
    "sortable, or 1 if Bₜ is empty; m is that number once a new maximum is appended to π, or 0 if π is increasing. "
    "Appending an entry follows the rule with the root (1,0) and, for k, m ≥ 2: (1,0) → (1,0)(2,2); (1,m) → "
    "(1,m)(2,2)…(2,m+1); (k,m) → (1,m)(2,m+1)…(k+1,m+1).",
    note="The thesis describes the labels informally and names no root. The value k = 1 for an empty Bₜ comes from "
    "the text before the theorem. The value m = 0 for an increasing π, where the count would be 1, comes from the "
    "proof.",
)
def test_rule(check):
    check.succession_rule(RULE_123_312, SORTABLE, label)
