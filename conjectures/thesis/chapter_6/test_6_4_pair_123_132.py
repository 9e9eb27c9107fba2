"""Section 6.4: the (123, 132)-machine on π = m₁B₁…mₜBₜ. B̃ᵢ is the block Bᵢ as the stack outputs it."""

from itertools import combinations

from pam import Av, Machine, Permutations, Sort, claim, correction, erratum
from pam.combinatorics import increasing, is_increasing, lies_above, ltr_min_decomposition
from pam.logic import (
    INPUT,
    adjacent,
    all_of,
    before,
    every,
    first,
    iff,
    implies,
    ltr_minimum,
    minimum,
    no,
    not_after,
    rising,
    same_block,
    some,
)
from pam.theory.formulas import in_12_stack_order, in_earlier_block, in_next_block
from pam.theory.named_patterns import XI

MACHINE = Machine("123,132")
SORTABLE = Sort(MACHINE)
RUN = MACHINE.run()
STAR_213 = "4213,3214,2314,1324"


def rearranged_blocks(p):
    """B̃₁, …, B̃ₜ, if the output is B̃₁ B̃₂m₂ … B̃ₜmₜ m₁."""
    minima, blocks = ltr_min_decomposition(p)
    output = MACHINE.stack(p)
    pieces = [[x for x in output if x in block] for block in blocks]
    later = [x for piece, minimum in zip(pieces[1:], minima[1:], strict=True) for x in (*piece, minimum)]
    return pieces if list(output) == [*pieces[0], *later, minima[0]] else None


def from_minimum(i, x):
    """x is mᵢ, or stands after it."""
    return some(lambda *minima: before(*minima) & not_after(minima[-1], x) & all_of(map(ltr_minimum, minima)), i)


def in_part(i, x):
    """x is in mᵢBᵢ."""
    return from_minimum(i, x) & ~from_minimum(i + 1, x)


def in_first_block(x):
    return ~first(x) & no(lambda a, m: first(a) & not_after(m, x) & (m < a))


def is_head_of(m, x):
    """m is some mᵢ, and x is in Bᵢ."""
    return ltr_minimum(m) & before(m, x) & no(lambda z: before(m, z) & not_after(z, x) & ltr_minimum(z))


def earlier_part(x, y):
    """x is in some mᵢBᵢ and y in some mⱼBⱼ, with i < j."""
    return some(lambda m: before(x, m) & not_after(m, y) & ltr_minimum(m))


FIRST_BLOCK = INPUT.among(in_first_block)
FROM_THIRD_MINIMUM = INPUT.among(lambda x: from_minimum(3, x))


@claim(
    "lemma-6.14",
    "(1) For π = m₁B₁…mₜBₜ the (123, 132)-stack outputs B̃₁ B̃₂m₂ … B̃ₜmₜ m₁, where B̃ᵢ rearranges Bᵢ. If π is (123, "
    "132)-sortable, then: (2) Bᵢ > Bᵢ₊₁; (3) B₁ is increasing and B̃₁ is its reverse; (4) for i ≥ 3, Bᵢ lies below "
    "mᵢ₋₁ and B̃ᵢ is the output of the 12-stack on Bᵢ.",
    note="Bᵢ > Bⱼ is checked for all i < j, which says more when a block between them is empty. "
    "The 12-stack is described by a rule: it outputs an entry x before a later entry y iff some entry after x, "
    "and not after y, is smaller than x. That rule is checked on all permutations, and then within each block.",
    slip="The last index in part 1 is printed as k, which names nothing there. It is read as t.",
    proved=True,
)
def test_decomposition(check):
    twelve = Machine("12")

    def has_parts_2_to_4(p):
        (minima, blocks), outputs = ltr_min_decomposition(p), rearranged_blocks(p)
        part_2 = all(lies_above(*pair) for pair in combinations(blocks, 2))
        part_3 = is_increasing(blocks[0]) and outputs[0] == list(blocks[0].reverse())
        late = range(2, len(blocks))
        part_4 = all(
            lies_above([minima[i - 1]], blocks[i]) and outputs[i] == list(twelve.stack(blocks[i])) for i in late
        )
        return part_2 and part_3 and part_4

    with check.as_printed():
        check.for_all(Permutations, lambda p: rearranged_blocks(p) is not None)
        check.for_all(SORTABLE, has_parts_2_to_4)
    first_leaves_last = every(lambda x: implies(first(x), RUN.last(x)))
    parts_in_turn = every(lambda x, y: implies(~first(x) & earlier_part(x, y), RUN.before(x, y)))
    minima_follow_blocks = every(lambda m, x: implies(is_head_of(m, x), RUN.before(x, m)))
    part_1 = [first_leaves_last, parts_in_turn, minima_follow_blocks]
    for step in part_1:
        check.lemma(Permutations, step)
    check.for_all(Permutations, all_of(part_1))

    check.for_all(SORTABLE, every(lambda x, y: implies(in_earlier_block(x, y), x > y)))
    check.for_all(SORTABLE, every(lambda x, y: implies(FIRST_BLOCK.before(x, y), (x < y) & RUN.before(y, x))))

    def in_one_late_block(x, y):
        return from_minimum(3, x) & before(x, y) & same_block(ltr_minimum, x, y)

    single = Machine("12").run()
    check.for_all(SORTABLE, every(lambda m, x: implies(ltr_minimum(m) & ~first(m) & earlier_part(m, x), x < m)))
    check.for_all(Permutations, every(lambda x, y: implies(before(x, y), in_12_stack_order(single, x, y))))
    check.for_all(SORTABLE, every(lambda x, y: implies(in_one_late_block(x, y), in_12_stack_order(RUN, x, y))))


#: B₁ consists of the largest entries, in increasing order.
STARTS_WITH_LARGEST = FIRST_BLOCK.avoids("21") & no(lambda x, y: in_first_block(x) & ~in_first_block(y) & (x < y))


@claim(
    "section-6.4-consequences",
    "In a (123, 132)-sortable π = m₁B₁…mₜBₜ, B₁ consists of the largest entries in increasing order, mᵢBᵢ > mᵢ₊₁Bᵢ₊₁ "
    "for i ≥ 3, and m₃B₃…mₜBₜ avoids 213. Any π contains ξ iff πᵢ > πᵢ₊₁ > π₁ for some i, and avoids *213 iff π₂…πₙ "
    "avoids 213.",
    proved=True,
)
def test_consequences(check):
    check.for_all(SORTABLE, STARTS_WITH_LARGEST)
    check.for_all(SORTABLE, every(lambda x, y: implies(from_minimum(3, x) & earlier_part(x, y), x > y)))
    check.for_all(SORTABLE, FROM_THIRD_MINIMUM.avoids("213"))
    check.equivalent(Permutations, Av(XI), no(lambda a, x, y: first(a) & adjacent(x, y) & rising(a, y, x)))
    check.equivalent(Permutations, Av(STAR_213), INPUT.among(lambda x: ~first(x)).avoids("213"))


def check_ascents_of_output(check):
    """Steps towards the proofs below: what makes π unsortable, and what that needs of π."""

    def falls_above_first(x, y):
        stays_above = no(lambda a, z: first(a) & not_after(x, z) & not_after(z, y) & (z <= a))
        return before(x, y) & (x > y) & stays_above

    def falls_between(x, y):
        return some(lambda z: before(x, z, y) & (falls_above_first(x, z) | falls_above_first(z, y)))

    def covers_larger(y, x):
        return ~first(x) & RUN.under(x, y) & (y < x)

    def leaves_early(x, y):
        return RUN.apart(x, y) & (x < y)

    check.lemma(
        Permutations, every(lambda x, y: implies(falls_above_first(x, y), adjacent(x, y) | falls_between(x, y)))
    )
    check.lemma(Av(XI), no(falls_above_first))
    check.lemma(Permutations, every(lambda x: implies(first(x), RUN.last(x))))
    check.lemma(Permutations, iff(RUN.sorts, no(covers_larger) & no(leaves_early)))
    check.lemma(Permutations, every(lambda x, y: implies(covers_larger(y, x), falls_above_first(x, y))))
    check.lemma(
        Permutations, every(lambda x, y: implies(leaves_early(x, y), some(lambda z: before(x, z, y) & (z < x))))
    )


@claim(
    "lemma-6.15",
    "A permutation π = m₁m₂B₂, that is, one with π₂ = 1, is (123, 132)-sortable iff it avoids ξ and *213.",
    proved=True,
)
def test_second_block(check):
    second_is_1 = some(lambda a, b: first(a) & adjacent(a, b) & minimum(b))
    check_ascents_of_output(check)
    check.equivalent(Permutations, SORTABLE, Av(XI, STAR_213), where=second_is_1, start=2)


@claim(
    "lemma-6.16",
    "Let π = m₁B₁…mₜBₜ have length n and B₁ empty, and let k ≥ 1. Then π is (123, 132)-sortable iff "
    "π₁(n+1)…(n+k)π₂…πₙ is.",
    note="The proof speaks of the longer permutation, of length n + k, from which π is got by deleting B₁. The step "
    "of the proof is checked too: the stack outputs (n+k)…(n+1), and then what it outputs on π.",
    proved=True,
)
def test_first_block(check):
    with check.as_printed():
        conditions = (lambda p, k=k: MACHINE.sorts(p[:1] + increasing(k).shift(len(p)) + p[1:]) for k in (1, 2, 3))
        check.equivalent(Permutations, SORTABLE, *conditions, where=lambda p: len(p) == 1 or p[0] > p[1])
    longer = Permutations.where(some(lambda x: in_first_block(x) & STARTS_WITH_LARGEST), "the largest entries as B₁")
    pi = INPUT.among(lambda x: ~in_first_block(x))
    on_pi = MACHINE.run(pi)

    def differ(y):
        return some(lambda x: pi.before(x, y) & ~iff(RUN.under(x, y), on_pi.under(x, y)))

    # The proof's output: B₁ in reverse, and then, by induction along π, the output on π.
    check.lemma(longer, every(lambda x, y: implies(FIRST_BLOCK.before(x, y), RUN.before(y, x))))
    check.lemma(longer, every(lambda x, y: implies(in_first_block(x) & pi.has(y), RUN.before(x, y))))
    for one, other in ((RUN, on_pi), (on_pi, RUN)):
        check.lemma(
            longer,
            every(
                lambda x, y: implies(
                    one.apart(x, y) & other.under(x, y) & pi.before(x, y), some(lambda z: before(z, y) & differ(z))
                )
            ),
        )
    check.lemma(longer, every(lambda x, y: implies(on_pi.before(x, y), RUN.before(x, y))))
    check.equivalent(longer, RUN.sorts, on_pi.sorts)


FOUR_CONDITIONS = [
    every(lambda x, y: implies(in_next_block(x, y), x > y)),
    FIRST_BLOCK.avoids("21"),
    INPUT.among(lambda x: first(x) | in_part(2, x)).avoids(XI, STAR_213),
    FROM_THIRD_MINIMUM.avoids("213"),
]


@claim(
    "corollary-6.17",
    "π = m₁B₁…mₜBₜ is (123, 132)-sortable iff: (1) Bᵢ > Bᵢ₊₁ for i < t; (2) B₁ is increasing; (3) m₁m₂B₂ avoids ξ and "
    "*213; and (4) m₃B₃…mₜBₜ avoids 213.",
    note="Bᵢ > Bᵢ₊₁ is read entry by entry, so it holds if either block is empty. Asking Bᵢ > Bⱼ for all i < j would "
    "not exclude 3214, which has one non-empty block.",
)
@erratum(
    "false",
    "3214 meets all four conditions, but leaves the stack as 2413, which contains 231. Nothing in them keeps B₃ below "
    "m₂, as part 4 of Lemma 6.14 requires.",
    word="3214",
)
def test_characterization(check):
    check.equivalent(Permutations, SORTABLE, all_of(FOUR_CONDITIONS))


FIVE_CONDITIONS = [*FOUR_CONDITIONS, every(lambda m, x: implies(ltr_minimum(m) & in_part(2, m) & in_part(3, x), x < m))]
CORRECTED = correction(
    "corollary-6.17",
    "π is (123, 132)-sortable iff it meets the four conditions and a fifth: every entry of B₃ lies below m₂.",
    proved=True,
    finite=True,
)


@CORRECTED
def test_conditions_are_necessary(check):
    check.example("the stack's output on 3214", MACHINE.stack("3214"), "2413")
    check_ascents_of_output(check)
    for condition in FIVE_CONDITIONS:
        check.for_all(SORTABLE, condition)


@CORRECTED
def test_conditions_are_sufficient(check):
    """They exclude ξ and *213, and every permutation without those is sortable."""
    falling, increasing, second_block, from_third, fifth = FIVE_CONDITIONS
    below_minima = every(lambda m, x: implies(ltr_minimum(m) & ~first(m) & earlier_part(m, x), x < m))
    check.for_all(Permutations, below_minima, where=from_third & fifth)
    check.for_all(Permutations, INPUT.avoids(XI), where=increasing & second_block & below_minima)
    others = falling & increasing & second_block & from_third
    check.for_all(Permutations, INPUT.among(lambda x: ~first(x)).avoids("213"), where=others & below_minima)
    check_ascents_of_output(check)
    check.for_all(Av(XI), RUN.sorts, where=INPUT.among(lambda x: ~first(x)).avoids("213"))
