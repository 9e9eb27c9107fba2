"""Section 6.2: the (132, 231)-machine. In π = m₁B₁…mₜBₜ the mᵢ are the left-to-right minima."""

from pam import Av, Machine, Permutations, Sort, claim, correction, erratum
from pam.algebra.sequences import OEIS
from pam.combinatorics import ltr_min_decomposition
from pam.logic import INPUT, before, every, implies, ltr_minimum, no, same_block
from pam.theory.blocks import output_blocks
from pam.theory.formulas import in_12_stack_order, in_earlier_block, in_next_block

SORTABLE = Sort("132,231")


@claim(
    "section-6.2-schroeder-numbers",
    "Av(1324, 2314), and so Sort(132, 231), is counted by the large Schröder numbers.",
    proved=True,
)
def test_schroeder_numbers(check):
    check.counts(Av("1324", "2314"), lambda n: OEIS["A006318"](n - 1))
    check.counts(SORTABLE, lambda n: OEIS["A006318"](n - 1), up_to=30)


@claim(
    "lemma-6.3",
    "For π = m₁B₁…mₜBₜ, the (132, 231)-stack outputs B̃₁…B̃ₜmₜ…m₁, where B̃ᵢ is the output of the 12-stack on Bᵢ.",
    note="The 12-stack is described by a rule: it outputs an entry x before a later entry y iff some entry after x, "
    "and not after y, is smaller than x. That rule is checked on all permutations, and then within each block.",
    proved=True,
)
def test_blocks(check):
    with check.as_printed():
        pair, twelve = Machine("132,231"), Machine("12")
        check.same_value(
            Permutations,
            lambda p: output_blocks(pair.stack(p), ltr_min_decomposition(p)),
            lambda p: list(map(twelve.stack, ltr_min_decomposition(p).blocks)),
        )
    run, single = Machine("132,231").run(), Machine("12").run()
    minima_stay = no(lambda m, x: ltr_minimum(m) & run.apart(m, x))
    blocks_leave = no(lambda x, m: ~ltr_minimum(x) & ltr_minimum(m) & run.under(x, m))
    blocks_in_turn = every(lambda x, y: implies(in_earlier_block(x, y), run.before(x, y)))
    as_by_12 = every(lambda x, y: implies(before(x, y) & same_block(ltr_minimum, x, y), in_12_stack_order(run, x, y)))
    check.for_all(Permutations, every(lambda x, y: implies(before(x, y), in_12_stack_order(single, x, y))))
    check.lemma(Permutations, minima_stay)
    check.lemma(Permutations, blocks_leave)
    check.for_all(Permutations, blocks_in_turn)
    check.for_all(Permutations, as_by_12)


def blocks_condition(compared):
    blocks_avoid_213 = INPUT.avoids("213", where=lambda x, y, z: same_block(ltr_minimum, x, z))
    return blocks_avoid_213 & every(lambda x, y: implies(compared(x, y), x > y))


@claim(
    "corollary-6.4",
    "For π = m₁B₁…mₜBₜ these are equivalent: (1) for each i, Bᵢ avoids 213 and Bᵢ > Bᵢ₊₁; (2) π is (132, "
    "231)-sortable; (3) π avoids 1324 and 2314.",
    note="Bᵢ > Bᵢ₊₁ is read as Lemmas 6.2 and 6.14 define it, entry by entry, so it holds if either block is empty.",
)
@erratum(
    "misprint",
    "An empty block breaks the chain: 34215 has the blocks 4, ε and 5, and leaves the stack as 45123, which contains "
    "231. The proof uses and shows Bᵢ > Bⱼ for all i < j. Parts 2 and 3 are equivalent as printed.",
    word="34215",
)
def test_characterization(check):
    check.equivalent(Permutations, SORTABLE, blocks_condition(in_next_block))


@correction(
    "corollary-6.4",
    "These are equivalent: (1) each Bᵢ avoids 213, and Bᵢ > Bⱼ for all i < j; (2) π is (132, 231)-sortable; (3) π "
    "avoids 1324 and 2314.",
    proved=True,
)
def test_characterization_corrected(check):
    check.example("the stack's output on 34215", Machine("132,231").stack("34215"), "45123")
    check.same_set(SORTABLE, Av("1324", "2314"))
    check.equivalent(Permutations, SORTABLE, blocks_condition(lambda x, y: in_earlier_block(x, y)))
